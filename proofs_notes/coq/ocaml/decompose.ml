(* decompose: answer each JSON line of the standard input with the verified ΔDecompose, as
   docs/conformance.md expects. A line that cannot be read gets an error, and exit status 2. *)

open Json

let solve request =
  let names = Names.create () in
  let terms = Names.lists names (field "terms" request) in
  let unused = names.next in
  let delta = Option.fold ~none:[] ~some:(Names.list names) (optional "delta" request) in
  (* Theorem 3 is about a Δ of the formula's own variables. *)
  if names.next <> unused then unreadable "delta has a name that is in no term";
  let partition, components = Verified.delta_decompose Verified.pick_first terms delta in
  let name = Names.inverse names in
  let sets lists = List (List.map (fun set -> List (List.map name set)) lists) in
  [("partition", sets partition); ("components", List (List.map sets components))]

let status = ref 0

let answer line =
  let id = ref (Other "null") in
  let fields =
    try
      let request = parse line in
      Option.iter (( := ) id) (optional "id" request);
      solve request
    with Unreadable reason -> status := 2; [("error", String reason)] in
  print_endline (print (Object (("id", !id) :: fields)))

let () =
  Deep_stack.ensure ();
  try
    while true do
      let line = read_line () in
      if String.trim line <> "" then answer line
    done
  with End_of_file -> exit !status
