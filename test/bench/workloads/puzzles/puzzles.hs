import Data.List (foldl', group, sort)
import System.Environment (getArgs)

merge, minus :: [Int] -> [Int] -> [Int]
merge [] y = y
merge x [] = x
merge x@(a : xs) y@(b : ys) = if a <= b then a : merge xs y else b : merge x ys
minus [] _ = []
minus x [] = x
minus x@(a : xs) y@(b : ys) = case compare a b of
  LT -> a : minus xs y
  GT -> minus x ys
  EQ -> minus xs ys

uniq :: [Int] -> [Int]
uniq = map head . group

splits :: [Int] -> [([Int], [Int])]
splits (a : x@(_ : _)) = ([a], x) : [(a : left, right) | (left, right) <- splits x]
splits _ = []

combine :: Int -> Int -> [Int]
combine a b = [a + b, a * b] ++ [a - b | a > b] ++ [a `quot` b | a `rem` b == 0]

results :: [Int] -> [Int]
results [a] = [a]
results x =
  [ c
    | (left, right) <- splits x,
      let rights = results right,
      a <- results left,
      b <- rights,
      c <- combine a b
  ]

solutions :: Int -> [Int] -> Int
solutions target = length . filter (== target) . results

numbers :: Int -> [Int]
numbers k = [1 + (k * i * i + 3 * i) `rem` 12 | i <- [1 .. 6]]

state :: Int -> Int -> Int -> Int
state a b c = (a * 100 + b) * 100 + c

moves :: (Int, Int, Int) -> Int -> [Int]
moves (p, q, r) s =
  [state p b c, state a q c, state a b r, state 0 b c, state a 0 c, state a b 0]
    ++ [state (a - ab) (b + ab) c, state a (b - bc) (c + bc), state (a + ca) b (c - ca)]
  where
    a = s `quot` 10000
    b = s `quot` 100 `rem` 100
    c = s `rem` 100
    ab = min a (q - b)
    bc = min b (r - c)
    ca = min c (p - a)

levels :: (Int, Int, Int) -> [Int] -> [Int] -> [[Int]]
levels _ _ [] = []
levels jugs seen level = level : levels jugs (merge seen next) next
  where
    next = minus (uniq (sort (concatMap (moves jugs) level))) seen

pourings :: Int -> Int
pourings k = digest (map length (levels (7 + k `rem` 5, 11 + k `rem` 3, 17) [0] [0]))

around :: Int -> [Int]
around c = [c - 1001, c - 1000, c - 999, c - 1, c + 1, c + 999, c + 1000, c + 1001]

survivors :: [Int] -> [(Int, Int)] -> [Int]
survivors _ [] = []
survivors cells ((c, 3) : rest) = c : survivors cells rest
survivors [] (_ : rest) = survivors [] rest
survivors cells@(a : x) counts@((c, n) : rest)
  | a < c = survivors x counts
  | a == c && n == 2 = c : survivors x rest
  | otherwise = survivors cells rest

generation :: [Int] -> [Int]
generation cells = survivors cells [(head g, length g) | g <- group (sort (concatMap around cells))]

soup :: Int -> [Int]
soup k = uniq (sort (map cell [1 .. 30]))
  where
    cell i = 500500 + (k * i * i `rem` 97 `rem` 8) * 1000 + (k + i * i * i) `rem` 89 `rem` 8

life :: Int -> Int
life k = digest (map length (take 20 (iterate generation (soup k))))

digest :: [Int] -> Int
digest = foldl' (\h a -> (h * 31 + a) `rem` 1000003) 0

trial :: Int -> Int
trial k = digest [solutions (20 + k `rem` 30) (numbers k), pourings k, life k]

run :: Int -> Int
run n = digest (map trial [1 .. n])

main :: IO ()
main = getArgs >>= print . run . read . head
