import System.Environment (getArgs)

sieve :: [Int] -> [Int]
sieve (p : rest) = p : sieve (filter (\x -> x `rem` p /= 0) rest)

run :: Int -> Int
run n = sieve [2 ..] !! n

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
