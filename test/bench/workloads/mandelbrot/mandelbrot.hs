{-# LANGUAGE BangPatterns #-}

import System.Environment (getArgs)

escape :: Double -> Double -> Int
escape cx cy = go 0 0 0
  where
    go !x !y count
      | count < 200 && x * x + y * y <= 4 = go (x * x - y * y + cx) (2 * x * y + cy) (count + 1)
      | otherwise = count

run :: Int -> Int
run n =
  sum
    [ escape (fromIntegral column * step - 2) (fromIntegral row * step - 1.25)
      | row <- [0 .. n - 1],
        column <- [0 .. n - 1]
    ]
  where
    step = 2.5 / fromIntegral n

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
