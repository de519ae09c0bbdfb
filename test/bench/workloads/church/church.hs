{-# LANGUAGE RankNTypes #-}

import System.Environment (getArgs)

newtype Church = Church {times :: forall a. (a -> a) -> a -> a}

zero :: Church
zero = Church (\_ x -> x)

next, previous, polynomial :: Church -> Church
next n = Church (\f x -> f (times n f x))
previous n = Church (\f x -> times n (\g h -> h (g f)) (const x) id)
polynomial k = add (mul k (mul k k)) (sub (mul k k) k)

add, mul, sub :: Church -> Church -> Church
add m n = Church (\f x -> times m f (times n f x))
mul m n = Church (\f -> times m (times n f))
sub m n = times n previous m

toInt :: Church -> Int
toInt n = times n (+ 1) 0

fromInt :: Int -> Church
fromInt 0 = zero
fromInt i = next (fromInt (i - 1))

run :: Int -> Int
run n = sum [toInt (polynomial (fromInt k)) | k <- [1 .. n]]

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
