import Data.List (foldl')
import System.Environment (getArgs)

type Vector = [Double]

data Body = Body {mass :: !Double, position :: !Vector, velocity :: !Vector}

squareRoot :: Double -> Double
squareRoot x = go (6 :: Int) ((x + 1) / 2)
  where
    go 0 guess = guess
    go k guess = go (k - 1) ((guess + x / guess) / 2)

-- Evaluates every element, so that no chain of thunks builds up.
whole :: [a] -> [a]
whole l = foldr seq l l

plus, minus :: Vector -> Vector -> Vector
plus = zipWith (+)
minus = zipWith (-)

scale :: Double -> Vector -> Vector
scale c = map (c *)

dot :: Vector -> Vector -> Double
dot u v = foldl' (+) 0 (zipWith (*) u v)

norm :: Vector -> Double
norm v = squareRoot (dot v v)

step :: [Body] -> [Body]
step bodies = whole (map advance bodies)
  where
    pull b other = scale (mass other / (squared * squareRoot squared)) gap
      where
        gap = minus (position other) (position b)
        squared = dot gap gap + 0.25
    advance b = Body (mass b) (whole (plus (position b) (scale 0.01 v))) v
      where
        force = minus (foldl' plus [0, 0, 0] (map (pull b) bodies)) (scale 0.5 (position b))
        v = whole (plus (velocity b) (scale 0.01 force))

repeatedly :: Int -> (a -> a) -> a -> a
repeatedly 0 _ x = x
repeatedly k f x = repeatedly (k - 1) f $! f x

run :: Int -> Int
run n = truncate (1000 * (energy + dot v (transform v)))
  where
    start x = Body (1 + x / 4) [x - 3, 1 - x / 3, x * x / 20] [0.1 * x, 0.5 - 0.2 * x, 0.1]
    bodies = repeatedly n step (map start [1 .. 6])
    energy = foldl' (+) 0 [0.5 * mass b * dot (velocity b) (velocity b) | b <- bodies]
    matrix = [[norm (minus (position a) (position b)) | b <- bodies] | a <- bodies]
    transform u = map (dot u) matrix
    normalise u = whole (scale (1 / norm u) u)
    v = repeatedly n (normalise . transform) (map (const 0.4) matrix)

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
