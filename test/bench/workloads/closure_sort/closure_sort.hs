import Data.List (foldl')
import System.Environment (getArgs)

randoms :: Int -> Int -> [Int]
randoms 0 _ = []
randoms count seed =
  seed `rem` 100000 : randoms (count - 1) (seed * 48271 `rem` 2147483647)

alternate :: [Int] -> [Int]
alternate (x : _ : rest) = x : alternate rest
alternate xs = xs

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt)
  | x <= y = x : merge xt ys
  | otherwise = y : merge xs yt

sort :: [Int] -> [Int]
sort xs@(_ : rest@(_ : _)) = merge (sort (alternate xs)) (sort (alternate rest))
sort xs = xs

checksum :: Int -> [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000003)

run :: Int -> Int
run n = foldl' (\total k -> checksum total (sort (randoms 2000 k))) 0 [n, n - 1 .. 1]

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
