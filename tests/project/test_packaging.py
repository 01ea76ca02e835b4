"""A built wheel has all that an installed copy needs."""

import subprocess
import sys
import zipfile

from places import ROOT


def test_the_wheel_is_typed_and_runs_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site := tmp_path / "site")
    packages = {"deltadnf", "deltadnf_oracle", "deltadnf_reference"}
    assert {path.name for path in site.iterdir() if path.suffix != ".dist-info"} == packages
    assert all((site / package / "py.typed").exists() for package in packages)

    def python(*arguments):  # the working folder comes first on the path
        return subprocess.check_output([sys.executable, *arguments], cwd=site, encoding="utf-8")

    assert python("-c", "import deltadnf; print(deltadnf.__file__)").startswith(str(site))
    assert '"$schema"' in python("-m", "deltadnf", "corpus", "--schema")
    assert '"paper"' in python("-m", "deltadnf", "corpus", "--suite", "smoke")
