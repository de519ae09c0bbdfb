import Data.List (foldl')
import Data.Maybe (fromJust)
import System.Environment (getArgs)

data Regex = None | Empty | Letter Int | Then Regex Regex | Or Regex Regex | Star Regex
  deriving (Eq, Ord)

data State = State Bool [State]

concatenation, alternation :: Regex -> Regex -> Regex
concatenation None _ = None
concatenation _ None = None
concatenation Empty b = b
concatenation a Empty = a
concatenation a b = Then a b
alternation left right = anyOf (union (alternatives left) (alternatives right))
  where
    alternatives None = []
    alternatives (Or a b) = a : alternatives b
    alternatives r = [r]
    anyOf [] = None
    anyOf rs = foldr1 Or rs
    union [] b = b
    union a [] = a
    union a@(x : xs) b@(y : ys) = case compare x y of
      LT -> x : union xs b
      GT -> y : union a ys
      EQ -> x : union xs ys

repetition :: Regex -> Regex
repetition None = Empty
repetition Empty = Empty
repetition r@(Star _) = r
repetition r = Star r

acceptsEmpty :: Regex -> Bool
acceptsEmpty (Then a b) = acceptsEmpty a && acceptsEmpty b
acceptsEmpty (Or a b) = acceptsEmpty a || acceptsEmpty b
acceptsEmpty Empty = True
acceptsEmpty (Star _) = True
acceptsEmpty _ = False

derive :: Regex -> Int -> Regex
derive (Letter d) c | d == c = Empty
derive (Or a b) c = alternation (derive a c) (derive b c)
derive r@(Star a) c = concatenation (derive a c) r
derive (Then a b) c
  | acceptsEmpty a = alternation inLeft (derive b c)
  | otherwise = inLeft
  where
    inLeft = concatenation (derive a c) b
derive _ _ = None

derivativesOf :: Regex -> [Regex]
derivativesOf r = map (derive r) [0, 1, 2]

explore :: [Regex] -> [Regex] -> [Regex]
explore seen [] = seen
explore seen (r : waiting)
  | r `elem` seen = explore seen waiting
  | otherwise = explore (r : seen) (derivativesOf r ++ waiting)

automatonOf :: Regex -> [Regex] -> State
automatonOf start derivatives = stateFor start
  where
    table = [(r, State (acceptsEmpty r) (map stateFor (derivativesOf r))) | r <- derivatives]
    stateFor r = fromJust (lookup r table)

shuffleSeed :: Int -> Int -> Int
shuffleSeed seed k = (seed * 6007 + k * 7907 + 3) `rem` 1000003

randomRegex :: Int -> Int -> Regex
randomRegex depth seed
  | depth == 0 = Letter (seed `rem` 3)
  | kind < 2 = concatenation (part 1) (part 2)
  | kind < 4 = alternation (part 1) (part 2)
  | otherwise = repetition (part 1)
  where
    kind = seed `quot` 5 `rem` 5
    part k = randomRegex (depth - 1) (shuffleSeed seed k)

wordsOfLength :: Int -> [[Int]]
wordsOfLength 0 = [[]]
wordsOfLength k = [c : word | word <- wordsOfLength (k - 1), c <- [0, 1, 2]]

run :: Int -> Int
run n = foldl' (\total seed -> (total * 31 + score seed) `rem` 1000003) 0 [1 .. n]
  where
    shortWords = wordsOfLength 4
    longWords = wordsOfLength 6
    count matches = length . filter matches
    score seed
      | count (acceptsEmpty . foldl' derive r) shortWords == count byAutomaton shortWords =
        length derivatives + count byAutomaton longWords
      | otherwise = -1
      where
        r = randomRegex 4 (shuffleSeed seed 0)
        derivatives = explore [] [r]
        automaton = automatonOf r derivatives
        byAutomaton word = case foldl' (\(State _ next) c -> next !! c) automaton word of
          State accepts _ -> accepts

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
