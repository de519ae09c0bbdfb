import System.Environment (getArgs)

safe :: Int -> Int -> [Int] -> Bool
safe _ _ [] = True
safe column distance (other : placed)
  | other == column || other == column + distance || other == column - distance = False
  | otherwise = safe column (distance + 1) placed

place :: Int -> Int -> [Int] -> Int
place n row placed = if row == n then 1 else try 1
  where
    try column
      | column > n = 0
      | safe column 1 placed = place n (row + 1) (column : placed) + try (column + 1)
      | otherwise = try (column + 1)

run :: Int -> Int
run n = from 1
  where
    from column
      | 2 * column > n + 1 = 0
      | 2 * column == n + 1 = place n 1 [column]
      | otherwise = 2 * place n 1 [column] + from (column + 1)

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
