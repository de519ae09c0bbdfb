import System.Environment (getArgs)

data Operator = Plus | Times | Quotient | Remainder | Minus

data Expression = Number Int | Variable String | Binary Operator Expression Expression

data Command
  = Assign String Expression
  | Sequence Command Command
  | If Expression Command Command
  | While Expression Command

type State = String -> Int

update :: State -> String -> Int -> State
update state name value other = if other == name then value else state other

evaluate :: Expression -> State -> Int
evaluate (Number n) _ = n
evaluate (Variable name) state = state name
evaluate (Binary operator left right) state = case operator of
  Plus -> a + b
  Times -> a * b
  Quotient -> a `quot` b
  Remainder -> a `rem` b
  Minus -> a - b
  where
    a = evaluate left state
    b = evaluate right state

execute :: Command -> State -> State
execute (Assign name e) state = update state name (evaluate e state)
execute (Sequence first second) state = execute second (execute first state)
execute (If test yes no) state
  | evaluate test state /= 0 = execute yes state
  | otherwise = execute no state
execute c@(While test body) state
  | evaluate test state /= 0 = execute c (execute body state)
  | otherwise = state

program :: Command
program =
  While (Binary Minus x (Number 1)) $
    Sequence
      ( If
          (Binary Remainder x (Number 2))
          (Assign "x" (Binary Plus (Binary Times (Number 3) x) (Number 1)))
          (Assign "x" (Binary Quotient x (Number 2)))
      )
      (Assign "steps" (Binary Plus (Variable "steps") (Number 1)))
  where
    x = Variable "x"

run :: Int -> Int
run n = sum [execute program (update (const 0) "x" k) "steps" | k <- [1 .. n]]

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
