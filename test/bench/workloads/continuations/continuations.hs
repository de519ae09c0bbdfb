{-# LANGUAGE BangPatterns #-}

import System.Environment (getArgs)

tak :: Int -> Int -> Int -> (Int -> Int) -> Int
tak x y !z k
  | y < x =
      tak (x - 1) y z $ \a ->
        tak (y - 1) z x $ \b ->
          tak (z - 1) x y $ \c -> tak a b c k
  | otherwise = k z

rounds :: Int -> Int -> Int
rounds 0 !total = total
rounds n total = tak (16 + n `rem` 5) 12 6 (\result -> rounds (n - 1) (total + result))

run :: Int -> Int
run n = rounds n 0

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
