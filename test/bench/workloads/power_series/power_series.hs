import Data.List (foldl')
import System.Environment (getArgs)

type Series = [Int]

prime :: Int
prime = 1000003

addMod, multiplyMod, powerMod :: Int -> Int -> Int
addMod a b = (a + b) `rem` prime
multiplyMod a b = a * b `rem` prime
powerMod b e
  | e == 0 = 1
  | even e = let half = powerMod b (e `quot` 2) in multiplyMod half half
  | otherwise = multiplyMod b (powerMod b (e - 1))

inverseMod :: Int -> Int
inverseMod a = powerMod a (prime - 2)

polynomial :: [Int] -> Series
polynomial cs = cs ++ zeros

zeros, one, variable, reciprocals :: Series
zeros = repeat 0
one = polynomial [1]
variable = polynomial [0, 1]
reciprocals = map inverseMod [1 ..]

scale :: Int -> Series -> Series
scale c = map (multiplyMod c)

add, minus, times, over, compose :: Series -> Series -> Series
add = zipWith addMod
minus f g = add f (map (\a -> (prime - a) `rem` prime) g)
times (f : fs) gs@(g : gt) = multiplyMod f g : add (scale f gt) (times fs gs)
over f (g : gt) = quotient
  where
    quotient = scale (inverseMod g) (minus f (0 : times quotient gt))
compose (f : fs) g = f : times (tail g) (compose fs g)

square, revert, derivative, integral, exponentialOf, logarithmOf, squareRootOf :: Series -> Series
square f = times f f
revert f = let result = 0 : over one (compose (tail f) result) in result
derivative f = zipWith multiplyMod (tail f) [1 ..]
integral f = 0 : zipWith multiplyMod f reciprocals
exponentialOf f = let result = add one (integral (times (derivative f) result)) in result
logarithmOf f = integral (over (derivative f) f)
squareRootOf f = let result = add one (integral (over (derivative f) (scale 2 result))) in result

run :: Int -> Int
run n = mixIn (map (mixIn . take n) quick ++ map (mixIn . take (n `quot` 8)) slow)
  where
    mixIn = foldl' (\total c -> addMod (total * 31) c) 0
    exponential = add one (integral exponential)
    sine = integral cosine
    cosine = minus one (integral sine)
    tangent = over sine cosine
    arcTangent = integral (over one (polynomial [1, 0, 1]))
    binaryTrees = 1 : square binaryTrees
    ternaryTrees = 1 : times ternaryTrees (square ternaryTrees)
    motzkinPaths = 1 : add motzkinPaths (0 : square motzkinPaths)
    withCoin c f = let result = add f (replicate c 0 ++ result) in result
    quick =
      [ tangent,
        binaryTrees,
        ternaryTrees,
        motzkinPaths,
        over variable (polynomial [1, prime - 1, prime - 1]),
        exponentialOf (minus exponential one),
        over (over one exponential) (polynomial [1, prime - 1]),
        over one (squareRootOf (polynomial [1, prime - 4])),
        foldr withCoin one [1, 2, 5, 10, 20, 50, 100, 200],
        minus (add (square sine) (square cosine)) one,
        minus (logarithmOf exponential) variable
      ]
    slow = [minus (revert arcTangent) tangent, compose exponential sine]

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
