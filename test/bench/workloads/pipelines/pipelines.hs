import System.Environment (getArgs)

score :: Int -> Int
score k = sum (map (\x -> x * x) (filter even (zipWith (+) samples (tail samples))))
  where
    samples = map (\i -> (i * i + k * i) `rem` 1009) [1 .. 1000]

run :: Int -> Int
run n = sum (map score [1 .. n])

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
