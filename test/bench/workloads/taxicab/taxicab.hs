import System.Environment (getArgs)

type Pair = (Int, Int)

cubes :: Pair -> Int
cubes (a, b) = a * a * a + b * b * b

merge :: [Pair] -> [Pair] -> [Pair]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt)
  | cubes x <= cubes y = x : merge xt ys
  | otherwise = y : merge xs yt

pairs :: Int -> [Pair]
pairs a = (a, a) : merge [(a, b) | b <- [a + 1 ..]] (pairs (a + 1))

repeats :: Int -> [Pair] -> [Int]
repeats _ [] = []
repeats previous (p : rest)
  | total == previous = total : repeats total rest
  | otherwise = repeats total rest
  where
    total = cubes p

run :: Int -> Int
run n = repeats 0 (pairs 1) !! n

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
