import Data.List (foldl')
import System.Environment (getArgs)

type Point = [Double]

merge :: [Double] -> [Double] -> [Double]
merge [] b = b
merge a [] = a
merge a@(x : ra) b@(y : rb) = if x <= y then x : merge ra b else y : merge a rb

sort :: [Double] -> [Double]
sort [] = []
sort [x] = [x]
sort l = merge (sort (take half l)) (sort (drop half l))
  where
    half = length l `div` 2

median :: [Double] -> Double
median l = sort l !! (length l `div` 2)

distance :: Point -> Point -> Double
distance p q = foldl' (+) 0 (zipWith (\a b -> (a - b) * (a - b)) p q)

mean :: [Point] -> Point
mean points = map (/ count) (foldl' (zipWith (+)) [0, 0, 0] points)
  where
    count = fromIntegral (length points)

nearest :: [Point] -> Point -> Int
nearest centres p = search 0 1e9 1 centres
  where
    search best _ _ [] = best
    search best least k (c : rest)
      | gap < least = search k gap (k + 1) rest
      | otherwise = search best least (k + 1) rest
      where
        gap = distance p c

improve :: [Point] -> [Point] -> [Point]
improve points centres = zipWith move [1 ..] centres
  where
    labels = map (nearest centres) points
    move k centre = case [p | (label, p) <- zip labels points, label == k] of
      [] -> centre
      members -> mean members

settle :: [Point] -> [Point]
settle points = iterate (improve points) (take 6 points) !! 8

spread :: [Point] -> [Point] -> Double
spread points centres = median [distance p (centres !! (nearest centres p - 1)) | p <- points]

coordinate :: Int -> Int -> Double
coordinate seed k = fromIntegral (mixed * mixed `rem` 10007) / 100
  where
    mixed = (seed * 7919 + k * 104729) `rem` 1000003

trial :: Int -> Int
trial seed = truncate (spread points (settle points))
  where
    points = [map (coordinate seed) [3 * k .. 3 * k + 2] | k <- [1 .. 300]]

run :: Int -> Int
run n = foldl' (\total x -> (total * 31 + x) `rem` 1000003) 0 (map trial [1 .. n])

main :: IO ()
main = getArgs >>= print . run . read . head
