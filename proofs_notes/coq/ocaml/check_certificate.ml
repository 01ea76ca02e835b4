(* check-certificate FILE: read each line, and hand it to a verified checker.
   Exit status: 0 all valid, 1 not valid, 2 unreadable. docs/evidence.md has the formats. *)

open Json

(* What else a record of a corpus holds. Any other key could change what a line means. *)
let not_judged = ["id"; "components"; "tags"; "origin"; "confirmed_by"]

let gate value =
  only_keys ["quota"; "inputs"; "weights"] value;
  let inputs = list Numbers.literal (field "inputs" value) in
  let weights =
    match optional "weights" value with
    | Some weights -> list Numbers.natural weights
    | None -> List.map (fun _ -> Verified.Npos XH) inputs in
  if List.compare_lengths weights inputs <> 0 then unreadable "expected a weight for each input";
  { Verified.quota = Numbers.integer (field "quota" value); inputs = List.combine weights inputs }

let diagram = list (list (pair Numbers.natural Numbers.natural))

let split names value =
  only_keys ["side"; "refutation"] value;
  let lemma = pair (list Numbers.literal) (list Numbers.positive) in
  (Names.list names (field "side" value), list lemma (field "refutation" value))

let check_terms names claim =
  (* A record of a corpus has its clauses under another key. *)
  let clauses = if optional "clauses" claim = None then "certificate" else "clauses" in
  only_keys (["version"; "terms"; "delta"; "partition"; clauses] @ not_judged) claim;
  Verified.check_terms
    (Names.lists names (field "terms" claim))
    (Names.list names (field "delta" claim))
    (Names.lists names (field "partition" claim))
    (Names.lists names (field clauses claim))

let check_circuit (names : Names.t) claim =
  claim |> only_keys
    ["version"; "id"; "by"; "names"; "gates"; "delta"; "partition"; "clauses"; "diagrams";
     "splits"];
  List.iter (Names.declare names) (list Names.text (field "names" claim));
  (* Any other name gets a number from here on, and so is no variable. *)
  let first_gate = names.next in
  Verified.check_circuit first_gate
    (list gate (field "gates" claim))
    (Names.list names (field "delta" claim))
    (Names.lists names (field "partition" claim))
    { clauses = Names.lists names (field "clauses" claim);
      diagrams = list diagram (field "diagrams" claim);
      splits = list (split names) (field "splits" claim) }

(* Such a line is about the dual of its gates. That splits by OR just as the gates split by AND,
   so the line is checked like any other. *)
let is_by_or claim =
  match optional "by" claim with
  | None | Some (String "and") -> false
  | Some (String "or") -> true
  | Some _ -> unreadable "by must be \"and\" or \"or\""

let is_valid claim =
  match field "version" claim with
  | Integer "1" -> check_terms (Names.create ()) claim
  | Integer "2" -> check_circuit (Names.create ()) claim
  | _ -> unreadable "only versions 1 and 2 are known"

let without_mark line =
  let length = String.length line in
  if length >= 3 && String.sub line 0 3 = "\xef\xbb\xbf" then String.sub line 3 (length - 3)
  else line

let say_valid count by_or keys =
  Printf.printf "valid: %d of %d partitions are the finest\n" count count;
  if by_or > 0 then
    Printf.printf "split by OR: %d of %d, where the formula is the dual of the gates\n" by_or count;
  match List.filter (Hashtbl.mem keys) not_judged with
  | [] -> ()
  | found -> Printf.printf "not judged: %s\n" (String.concat ", " found)

let check_file path =
  let number = ref 0 and count = ref 0 and by_or = ref 0 and keys = Hashtbl.create 16 in
  let check line =
    let claim = parse line in
    List.iter (fun (key, _) -> Hashtbl.replace keys key ()) (members claim);
    if is_by_or claim then incr by_or;
    if not (is_valid claim) then begin
      Printf.printf "INVALID: line %d does not prove its claim\n" !number;
      exit 1
    end;
    incr count in
  let give_up reason = Printf.eprintf "unreadable: line %d: %s\n" !number reason; exit 2 in
  try
    let file = open_in_bin path in
    while true do
      let line = input_line file in
      incr number;
      (* A carriage return ends a line too, and the file may begin with a byte order mark. *)
      String.split_on_char '\r' (if !number = 1 then without_mark line else line)
      |> List.iter (fun line -> if String.trim line <> "" then check line)
    done
  with
  | End_of_file when !count = 0 -> give_up "the file is empty"
  | End_of_file -> say_valid !count !by_or keys
  | Unreadable reason | Sys_error reason -> give_up reason
  | Stack_overflow | Out_of_memory -> give_up "it does not fit in the memory or on the stack"

let () =
  Deep_stack.ensure ();
  match Sys.argv with
  | [| _; path |] when path <> "" && path.[0] <> '-' -> check_file path
  | _ -> prerr_endline "usage: check-certificate FILE"; exit 2
