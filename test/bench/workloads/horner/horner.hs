import Data.List (foldl')
import System.Environment (getArgs)

horner :: [Double] -> Double -> Double
horner [] _ = 0
horner (c : rest) x = c + x * horner rest x

integrate :: (Double -> Double) -> Int -> Double
integrate f n = foldl' (\total i -> total + f (fromIntegral i * step)) 0 [n, n - 1 .. 1] * step
  where
    step = 1 / fromIntegral n

run :: Int -> Int
run n = truncate (1000000 * integrate (horner [1, 2.5, 0.5, 4, 3, 0.25, 7, 1.5]) n)

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
