import Data.List (foldl')
import System.Environment (getArgs)

data Document
  = Nothing'
  | Text String
  | Line
  | Beside Document Document
  | Nest Int Document
  | Group Document

data Tree = Tree Int [Tree]

besideAll, separated :: [Document] -> Document
besideAll = foldr Beside Nothing'
separated [] = Nothing'
separated [d] = d
separated (d : ds) = besideAll [d, Text ",", Line, separated ds]

fits :: Int -> String -> Bool
fits room _ | room < 0 = False
fits _ [] = True
fits room (c : rest) = c == '\n' || fits (room - 1) rest

pretty :: Int -> Document -> String
pretty width document = place 0 0 False document []
  where
    layOut _ [] = []
    layOut column ((depth, isFlat, d) : rest) = place column depth isFlat d rest
    place :: Int -> Int -> Bool -> Document -> [(Int, Bool, Document)] -> String
    place column depth isFlat d rest = case d of
      Nothing' -> layOut column rest
      Text s -> s ++ layOut (column + length s) rest
      Line
        | isFlat -> ' ' : layOut (column + 1) rest
        | otherwise -> '\n' : replicate depth ' ' ++ layOut depth rest
      Beside a b -> place column depth isFlat a ((depth, isFlat, b) : rest)
      Nest k inner -> place column (depth + k) isFlat inner rest
      Group inner
        | isFlat || fits (width - column) flat -> flat
        | otherwise -> place column depth False inner rest
        where
          flat = place column depth True inner rest

nextSeed :: Int -> Int
nextSeed seed = seed * 48271 `rem` 2147483647

randomTree :: Int -> Int -> Tree
randomTree depth seed = Tree (seed `rem` 1000) (if depth == 0 then [] else children)
  where
    children = [randomTree (depth - 1) (nextSeed (seed + k)) | k <- [1 .. seed `quot` 8 `rem` 5]]

describe :: Tree -> Document
describe (Tree label []) = Text (show label)
describe (Tree label children) = Group (besideAll [Text (show label), Text "(", inside, Text ")"])
  where
    inside = Nest 2 (Beside Line (separated (map describe children)))

fill :: Int -> Int -> [String] -> String
fill _ _ [] = []
fill width column (w : ws)
  | column + size >= width = '\n' : w ++ fill width size ws
  | otherwise = ' ' : w ++ fill width (column + 1 + size) ws
  where
    size = length w

mix :: Int -> Int -> Int
mix total x = (total * 31 + x) `rem` 1000003

measure :: Document -> Int -> [Int]
measure d width =
  [ foldl' mix 0 (map fromEnum output),
    foldl' max 0 (map length (lines output)),
    length (lines (fill width 0 (words output)))
  ]
  where
    output = pretty width d

trial :: Int -> [Int]
trial k = concatMap (measure (describe (randomTree 5 (nextSeed (nextSeed k))))) [20, 40, 80]

run :: Int -> Int
run n = foldl' mix 0 (concatMap trial [1 .. n])

main :: IO ()
main = getArgs >>= print . run . read . head
