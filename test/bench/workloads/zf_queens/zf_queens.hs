import System.Environment (getArgs)

boards :: Int -> Int -> [[Int]]
boards _ 0 = [[]]
boards n k = [q : b | b <- boards n (k - 1), q <- [1 .. n], safe q 1 b]

safe :: Int -> Int -> [Int] -> Bool
safe _ _ [] = True
safe q d (c : b) = q /= c && q /= c + d && q /= c - d && safe q (d + 1) b

main :: IO ()
main = do
  [size] <- getArgs
  let n = read size
  print (length (boards n n))
