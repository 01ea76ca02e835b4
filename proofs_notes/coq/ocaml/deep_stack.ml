(* Extracted code recurses once for each member of a list, and OCaml 4 runs on the system's stack.
   So a program starts itself again, with the largest stack that the system allows. *)

let ensure () =
  if Sys.getenv_opt "DELTADNF_DEEP_STACK" = None then begin
    Unix.putenv "DELTADNF_DEEP_STACK" "1";
    let script = {|ulimit -s "$(ulimit -H -s)"; exec "$0" "$@"|} in
    let command = Sys.executable_name :: List.tl (Array.to_list Sys.argv) in
    Unix.execv "/bin/sh" (Array.of_list ("sh" :: "-c" :: script :: command))
  end;
  (* Each minor collection scans the whole stack, so they should be rare. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 4 * 1024 * 1024; space_overhead = 200 }
