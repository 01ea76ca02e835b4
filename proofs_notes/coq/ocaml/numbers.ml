(* JSON integers as Coq's binary numbers, which have no bound. *)

open Verified

let rec positive_of_int n =
  if n = 1 then XH
  else if n mod 2 = 0 then XO (positive_of_int (n / 2))
  else XI (positive_of_int (n / 2))

let of_int n = if n = 0 then Z0 else Zpos (positive_of_int n)

let integer = function
  | Json.Integer text ->
    let step sum = function
      | '-' -> sum
      | digit -> Z.add (Z.mul (of_int 10) sum) (of_int (Char.code digit - Char.code '0')) in
    let size = Seq.fold_left step Z0 (String.to_seq text) in
    if text.[0] = '-' then Z.opp size else size
  | _ -> Json.unreadable "expected an integer"

let natural value =
  match integer value with
  | Z0 -> N0
  | Zpos p -> Npos p
  | Zneg _ -> Json.unreadable "expected an integer that is 0 or more"

let positive value =
  match integer value with Zpos p -> p | _ -> Json.unreadable "expected a positive integer"

let literal value =
  match integer value with
  | Zpos x -> Yes x
  | Zneg x -> No x
  | Z0 -> Json.unreadable "expected an integer other than 0"
