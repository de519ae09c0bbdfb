type 'a trie = Empty | Trie of 'a * 'a trie * 'a trie
type order = { customer : int; day : int; status : int; price : int; items : int list }

let table f size =
  let rec go key weight =
    if key > size then Empty
    else Trie (f key, go (key + weight) (2 * weight), go (key + (2 * weight)) (2 * weight))
  in
  go 1 1

let rec get absent key = function
  | Empty -> absent
  | Trie (value, l, r) -> if key = 1 then value else get absent (key / 2) (if key mod 2 = 0 then l else r)

let rec change f key = function
  | Empty -> Empty
  | Trie (value, l, r) ->
      if key = 1 then Trie (f value, l, r)
      else if key mod 2 = 0 then Trie (value, change f (key / 2) l, r)
      else Trie (value, l, change f (key / 2) r)

let rec map_trie f = function
  | Empty -> Empty
  | Trie (value, l, r) -> Trie (f value, map_trie f l, map_trie f r)

let rec count f total a b = if a > b then total else count f (f total a) (a + 1) b
let sum = List.fold_left ( + ) 0
let worth o = o.price + o.status + sum o.items
let hash a b = ((a * 7919) + (b * 104729) + 17) mod 1000003

let rec audit total = function
  | Empty -> total
  | Trie (order, l, r) -> audit (audit (((total * 3) + worth order) mod 1000003) l) r

let run n =
  let customer_of k = 1 + (k mod (n / 8)) in
  let new_order id =
    let items = List.init (1 + (id mod 3)) (fun k -> hash id (k + 1) mod 50) in
    { customer = customer_of id; day = hash id 1 mod 365; status = 0; price = hash id 2 mod 1000; items }
  in
  let no_order = { customer = 0; day = 0; status = 0; price = 0; items = [] } in
  let index = table (fun c -> List.init 7 (fun k -> c - 1 + ((k + 1) * (n / 8)))) (n / 8) in
  let run_round (total, orders) round =
    let ship o = { o with status = o.status + 1 } in
    let add_item item o = { o with price = o.price + item; items = item :: o.items } in
    let update trie k = change (if k mod 2 = 0 then ship else add_item (k mod 50)) (1 + (hash k round * 7 mod n)) trie in
    let updated = count update orders 1 (n / 100) in
    let next = if round mod 2 = 0 then map_trie (fun o -> { o with price = o.price - (o.price / 10) }) updated else updated in
    let spending c =
      get [] c index |> List.map (fun id -> get no_order id next) |> List.filter (fun o -> o.day <= 300) |> List.map worth |> sum
    in
    let report = count (fun t k -> (t + spending (customer_of (hash k round))) mod 1000003) 0 1 (n / 400) in
    (audit (total + report) next, next)
  in
  fst (count run_round (0, table new_order n) 1 6)

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
