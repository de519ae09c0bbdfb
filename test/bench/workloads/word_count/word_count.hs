blank :: Char -> Bool
blank c = c == ' ' || c == '\n' || c == '\t'

between, within :: Int -> Int -> Int -> String -> Int
between ls ws cs [] = ls * 1000003 + ws * 1009 + cs
between ls ws cs ('\n' : x) = between (ls + 1) ws (cs + 1) x
between ls ws cs (c : x)
  | blank c = between ls ws (cs + 1) x
  | otherwise = within ls (ws + 1) (cs + 1) x

within ls ws cs [] = between ls ws cs []
within ls ws cs (c : x)
  | blank c = between ls ws cs (c : x)
  | otherwise = within ls ws (cs + 1) x

main :: IO ()
main = getContents >>= print . between 0 0 0
