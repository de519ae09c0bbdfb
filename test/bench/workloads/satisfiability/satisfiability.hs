import Data.List (foldl')
import System.Environment (getArgs)

type Formula = [[Int]]

leastBy :: (a -> Int) -> [a] -> a
leastBy measure l = foldl' (\best x -> if measure x < measure best then x else best) (head l) (tail l)

assume :: Int -> Formula -> Formula
assume literal formula = [filter (/= -literal) clause | clause <- formula, all (/= literal) clause]

solve :: Int -> Formula -> (Int, Bool)
solve choices [] = (choices, True)
solve choices formula = case leastBy length formula of
  [] -> (choices, False)
  [literal] -> solve choices (assume literal formula)
  clause ->
    let literal = leastBy (\l -> -length (filter (any (== l)) formula)) clause
     in case solve (choices + 1) (assume literal formula) of
          (made, False) -> solve made (assume (-literal) formula)
          found -> found

randomFormula :: Int -> Formula
randomFormula seed = [map literal [3 * k .. 3 * k + 2] | k <- [1 .. 170]]
  where
    literal k = if even (r `quot` 40) then 1 + r `rem` 40 else -(1 + r `rem` 40)
      where
        mixed = (seed * 7919 + k * 104729) `rem` 1000003
        r = mixed * mixed `rem` 1000003 `quot` 7

run :: Int -> Int
run n = foldl' digest 0 [1 .. n]
  where
    digest total seed = (total * 31 + 2 * choices + fromEnum satisfiable) `rem` 1000003
      where
        (choices, satisfiable) = solve 0 (randomFormula seed)

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
