"""A program for `conform` that misbehaves as its argument says, mostly on three terms."""

import json
import os
import signal
import subprocess
import sys
import time

from deltadnf_reference import DNF, delta_decompose

mode = sys.argv[1]
for count, line in enumerate(sys.stdin):
    case = json.loads(line)
    found = delta_decompose(DNF.of(case["terms"]), frozenset(case["delta"]))
    answer = {"id": case["id"], "partition": [list(block) for block in found.partition]}
    if mode == "merges" and len(found.partition) > 2:
        answer["partition"][:2] = [answer["partition"][0] + answer["partition"][1]]
    if mode in ("components", "misspells"):
        key = "components" if mode == "components" else "componets"
        answer[key] = [list(map(list, psi.terms)) for psi in found.components]
    if mode == "refuses" or (mode.startswith("partial") and case["delta"]):
        answer = {"id": case["id"], "declined": True}
    elif mode in ("partial-lies", "always-lies"):
        answer["partition"].append(["ghost"])
    if mode == "fears-constants" and not any(case["terms"]):
        sys.exit("no variable")
    if mode == "logs":
        print("thinking about", case["id"])
    if mode == "tires" and count >= 5:
        answer["partition"].append(["tired"])
    if len(case["terms"]) == 3 and "partition" in answer:
        if mode in ("orphans", "parents"):
            child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(120)"])
            with open("children", "a") as file:
                print(child.pid, file=file)
        if mode in ("dies", "orphans"):
            sys.exit("last words \x1b[31m")
        if mode == "traces":
            sys.exit("\n".join(["the cause", *["  at some frame"] * 2000, "the end"]))
        if mode == "interrupts":
            os.kill(os.getppid(), signal.SIGINT)
            time.sleep(120)
        if mode == "doubles":
            print('{"partition": [], ' + json.dumps(answer)[1:], flush=True)
            continue
        if mode == "segfaults":
            os.kill(os.getpid(), signal.SIGKILL)
        if mode == "hangs":
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
            time.sleep(120)
        if mode in ("floods-out", "floods-err"):
            for _ in range(2000):
                os.write(1 if mode == "floods-out" else 2, b"x" * 100_000)
        if mode == "chatters":
            os.write(2, b"x" * 500_000)
        if mode == "babbles":
            os.write(1, b"\xff\x1b[2J not json\n")
        if mode == "repeats":
            os.write(1, (json.dumps(answer) + "\n").encode() * 2)
            continue
        answer |= {
            "lies": {"partition": answer["partition"] + [["ghost"]]},
            "misnames": {"id": "other"},
            "mistypes": {"partition": [[1]]},
        }.get(mode, {})
    print(json.dumps(answer), flush=True)
