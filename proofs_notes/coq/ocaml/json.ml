(* A strict reader of JSON (RFC 8259), which also refuses an object that has a key twice. *)

(* A string is kept in one canonical spelling: each UTF-16 code unit is a printable ASCII character
   if it can be, and \uxxxx otherwise. So two strings are equal just when they decode to the same
   text, lone surrogates included, and each can be printed between quotes as it is. *)
type t =
  | String of string
  | Integer of string (* its digits, after a minus sign if it has one *)
  | Other of string (* true, false, null, or a number with a fraction or an exponent *)
  | List of t list
  | Object of (string * t) list

exception Unreadable of string

let unreadable format = Printf.ksprintf (fun reason -> raise (Unreadable reason)) format

type reader = { text : string; mutable at : int }

let expected r what = unreadable "expected %s at byte %d" what (r.at + 1)
let peek r = if r.at < String.length r.text then r.text.[r.at] else '\000'
let skip r allowed = String.contains allowed (peek r) && (r.at <- r.at + 1; true)
let skip_all r allowed = while skip r allowed do () done
let skip_spaces r = skip_all r " \t\r\n"
let require r what allowed = if not (skip r allowed) then expected r what
let since r start = String.sub r.text start (r.at - start)

let number r =
  let start = r.at in
  let digits () = require r "a digit" "0123456789"; skip_all r "0123456789" in
  ignore (skip r "-");
  if not (skip r "0") then digits ();
  let whole = r.at in
  if skip r "." then digits ();
  if skip r "eE" then (ignore (skip r "+-"); digits ());
  if r.at = whole then Integer (since r start) else Other (since r start)

(* The code unit after a backslash. *)
let escaped r =
  if skip r "u" then begin
    let start = r.at in
    for _ = 1 to 4 do require r "a hexadecimal digit" "0123456789abcdefABCDEF" done;
    int_of_string ("0x" ^ since r start)
  end
  else
    match String.index_opt "\"\\/bfnrt" (peek r) with
    | Some i -> r.at <- r.at + 1; Char.code "\"\\/\b\012\n\r\t".[i]
    | None -> expected r "an escape"

(* One character in UTF-8, in its shortest form. *)
let character r =
  let lead = Char.code (peek r) in
  let following, bits, least =
    if lead < 0x80 then (0, lead, 0x20)
    else if lead lsr 5 = 0b110 then (1, lead land 0x1f, 0x80)
    else if lead lsr 4 = 0b1110 then (2, lead land 0x0f, 0x800)
    else if lead lsr 3 = 0b11110 then (3, lead land 0x07, 0x10000)
    else expected r "UTF-8" in
  let code = ref bits in
  for _ = 1 to following do
    r.at <- r.at + 1;
    if Char.code (peek r) lsr 6 <> 0b10 then expected r "UTF-8";
    code := (!code lsl 6) lor (Char.code (peek r) land 0x3f)
  done;
  if !code < least || not (Uchar.is_valid !code) then expected r "a character or a closing quote";
  r.at <- r.at + 1;
  !code

let string r =
  require r "a string" "\"";
  let spelling = Buffer.create 16 in
  let add unit =
    if 0x20 <= unit && unit < 0x7f && unit <> Char.code '"' && unit <> Char.code '\\'
    then Buffer.add_char spelling (Char.chr unit)
    else Printf.bprintf spelling "\\u%04x" unit in
  while not (skip r "\"") do
    let code = if skip r "\\" then escaped r else character r in
    if code < 0x10000 then add code
    else (add (0xd800 + ((code - 0x10000) lsr 10)); add (0xdc00 + (code land 0x3ff)))
  done;
  Buffer.contents spelling

let sequence r item closing =
  let rec more items =
    let items = item r :: items in
    if skip r "," then more items
    else (require r ("a comma or " ^ closing) closing; List.rev items) in
  skip_spaces r;
  if skip r closing then [] else more []

let word r text = String.iter (fun c -> require r text (String.make 1 c)) text; Other text

let rec value r =
  skip_spaces r;
  let found =
    if skip r "[" then List (sequence r value "]")
    else if skip r "{" then Object (without_repeats (sequence r member "}"))
    else match peek r with
      | '"' -> String (string r)
      | 't' -> word r "true"
      | 'f' -> word r "false"
      | 'n' -> word r "null"
      | '-' | '0' .. '9' -> number r
      | _ -> expected r "a value" in
  skip_spaces r;
  found

and member r =
  skip_spaces r;
  let key = string r in
  skip_spaces r;
  require r "a colon" ":";
  (key, value r)

and without_repeats members =
  if List.compare_lengths (List.sort_uniq compare (List.map fst members)) members = 0 then members
  else unreadable "an object has a key twice"

let parse text =
  let r = { text; at = 0 } in
  let found = value r in
  if r.at < String.length text then expected r "the end of the line" else found

let rec print = function
  | String text -> "\"" ^ text ^ "\""
  | Integer text | Other text -> text
  | List items -> "[" ^ String.concat "," (List.map print items) ^ "]"
  | Object members ->
    let member (key, value) = print (String key) ^ ":" ^ print value in
    "{" ^ String.concat "," (List.map member members) ^ "}"

(* Taking values apart. *)

let members = function Object members -> members | _ -> unreadable "expected an object"
let optional key value = List.assoc_opt key (members value)

let field key value =
  match optional key value with Some found -> found | None -> unreadable "%s is missing" key

let only_keys known value =
  List.iter (fun (key, _) -> if not (List.mem key known) then unreadable "unknown key %s" key)
    (members value)

let list item = function List items -> List.map item items | _ -> unreadable "expected a list"

let pair first second = function
  | List [a; b] -> (first a, second b)
  | _ -> unreadable "expected a list of two"
