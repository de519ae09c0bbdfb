import Data.List (foldl')
import System.Environment (getArgs)

data Formula
  = Constant Bool
  | Variable Int
  | Not Formula
  | And Formula Formula
  | Or Formula Formula

makeNot :: Formula -> Formula
makeNot (Constant b) = Constant (not b)
makeNot a = Not a

makeAnd, makeOr :: Formula -> Formula -> Formula
makeAnd a@(Constant t) b = if t then b else a
makeAnd a b@(Constant t) = if t then a else b
makeAnd a b = And a b
makeOr a@(Constant t) b = if t then a else b
makeOr a b@(Constant t) = if t then b else a
makeOr a b = Or a b

assign :: Int -> Bool -> Formula -> Formula
assign name truth formula = case formula of
  Constant _ -> formula
  Variable v -> if v == name then Constant truth else formula
  Not a -> makeNot (assign name truth a)
  And a b -> makeAnd (assign name truth a) (assign name truth b)
  Or a b -> makeOr (assign name truth a) (assign name truth b)

models :: Int -> Formula -> Int
models final (Constant t) = if t then 2 ^ final else 0
models final formula =
  models (final - 1) (assign final False formula)
    + models (final - 1) (assign final True formula)

isConsistent :: [Int] -> Bool
isConsistent term = not (any (\a -> any (\b -> a + b == 0) term) term)

productOf :: [[Int]] -> [[Int]] -> [[Int]]
productOf left right = filter isConsistent (concatMap (\a -> map (a ++) right) left)

terms :: Int -> Formula -> [[Int]]
terms sign formula = case formula of
  Constant b -> [[] | b == (sign > 0)]
  Variable v -> [[sign * v]]
  Not a -> terms (-sign) a
  And a b -> (if sign > 0 then productOf else (++)) (terms sign a) (terms sign b)
  Or a b -> (if sign > 0 then (++) else productOf) (terms sign a) (terms sign b)

next :: Int -> Int
next seed = seed * 48271 `rem` 2147483647

random :: Int -> Int -> Formula
random depth seed
  | depth == 0 = Variable (1 + seed `quot` 8 `rem` 10)
  | choice == 0 = Not (random (depth - 1) left)
  | choice < 3 = And (random (depth - 1) left) (random (depth - 1) right)
  | otherwise = Or (random (depth - 1) left) (random (depth - 1) right)
  where
    left = next seed
    right = next (left + 1)
    choice = seed `quot` 8 `rem` 5

trial :: Int -> Int
trial k = models 10 (random 7 seed) + length (terms 1 (random 4 seed))
  where
    seed = next (next k)

run :: Int -> Int
run n = foldl' (\total k -> (total * 31 + trial k) `rem` 1000003) 0 [1 .. n]

main :: IO ()
main = getArgs >>= print . run . read . head
