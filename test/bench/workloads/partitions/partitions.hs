import System.Environment (getArgs)

partitions :: Int -> Int -> [[Int]]
partitions 0 _ = [[]]
partitions _ 0 = []
partitions n largest
  | largest > n = partitions n n
  | otherwise = map (largest :) (partitions (n - largest) largest) ++ partitions n (largest - 1)

run :: Int -> Int
run n = sum (map length (partitions n n))

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
