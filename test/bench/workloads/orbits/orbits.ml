type body = { mass : float; position : float list; velocity : float list }

let square_root x =
  let guess = ref ((x +. 1.) /. 2.) in
  for _ = 1 to 6 do
    guess := (!guess +. (x /. !guess)) /. 2.
  done;
  !guess

let plus = List.map2 ( +. )
let minus = List.map2 ( -. )
let scale c = List.map (fun x -> c *. x)
let dot u v = List.fold_left2 (fun total a b -> total +. (a *. b)) 0. u v
let norm v = square_root (dot v v)
let rec repeatedly k f x = if k = 0 then x else repeatedly (k - 1) f (f x)

let pull b other =
  let gap = minus other.position b.position in
  let squared = dot gap gap +. 0.25 in
  scale (other.mass /. (squared *. square_root squared)) gap

let advance bodies b =
  let force = minus (List.fold_left plus [ 0.; 0.; 0. ] (List.map (pull b) bodies)) (scale 0.5 b.position) in
  let velocity = plus b.velocity (scale 0.01 force) in
  { b with position = plus b.position (scale 0.01 velocity); velocity }

let start k =
  let x = float_of_int (k + 1) in
  {
    mass = 1. +. (x /. 4.);
    position = [ x -. 3.; 1. -. (x /. 3.); x *. x /. 20. ];
    velocity = [ 0.1 *. x; 0.5 -. (0.2 *. x); 0.1 ];
  }

let run n =
  let bodies = repeatedly n (fun all -> List.map (advance all) all) (List.init 6 start) in
  let energy = List.fold_left (fun total b -> total +. (0.5 *. b.mass *. dot b.velocity b.velocity)) 0. bodies in
  let matrix = List.map (fun a -> List.map (fun b -> norm (minus a.position b.position)) bodies) bodies in
  let transform u = List.map (dot u) matrix in
  let normalise u = scale (1. /. norm u) u in
  let v = repeatedly n (fun u -> normalise (transform u)) (List.map (fun _ -> 0.4) matrix) in
  truncate (1000. *. (energy +. dot v (transform v)))

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))
