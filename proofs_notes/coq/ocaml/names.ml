(* The numbering of names. Different names get different numbers, counted from 1. *)

type t = { numbers : (string, Verified.positive) Hashtbl.t; mutable next : Verified.positive }

let create () = { numbers = Hashtbl.create 64; next = Verified.XH }
let text = function Json.String name -> name | _ -> Json.unreadable "expected a name, as a string"

(* The name takes the next number, even if it has one. Then no name has its old number. *)
let declare names name =
  Hashtbl.replace names.numbers name names.next;
  names.next <- Verified.Pos.succ names.next

let number names value =
  let name = text value in
  if not (Hashtbl.mem names.numbers name) then declare names name;
  Hashtbl.find names.numbers name

let list names = Json.list (number names)
let lists names = Json.list (list names)

(* The way back, for the names so far. *)
let inverse names =
  let back = Hashtbl.create 64 in
  Hashtbl.iter (fun name x -> Hashtbl.add back x name) names.numbers;
  fun x -> Json.String (Hashtbl.find back x)
