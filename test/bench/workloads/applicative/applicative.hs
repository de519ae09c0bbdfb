import System.Environment (getArgs)

data Expression
  = Number Int
  | Variable String
  | Add Expression Expression
  | IfLess Expression Expression Expression Expression
  | Apply Expression Expression
  | Function String String Expression

data Value = Integer Int | Closure (Value -> Continuation -> Int)

type Continuation = Value -> Int

type Environment = String -> Value

bind :: Environment -> String -> Value -> Environment
bind env name value other = if other == name then value else env other

meaning :: Expression -> Environment -> Continuation -> Int
meaning (Number n) _ k = k (Integer n)
meaning (Variable name) env k = k (env name)
meaning (Add left right) env k =
  meaning left env $ \(Integer a) -> meaning right env $ \(Integer b) -> k (Integer (a + b))
meaning (IfLess left right yes no) env k =
  meaning left env $ \(Integer a) -> meaning right env $ \(Integer b) ->
    if a < b then meaning yes env k else meaning no env k
meaning (Apply function argument) env k =
  meaning function env $ \(Closure f) -> meaning argument env $ \v -> f v k
meaning (Function name parameter body) env k = k self
  where
    self = Closure (\v -> meaning body (bind (bind env name self) parameter v))

fib :: Expression
fib = Function "fib" "n" (IfLess n (Number 2) n (Add (recur (-1)) (recur (-2))))
  where
    n = Variable "n"
    recur offset = Apply (Variable "fib") (Add n (Number offset))

run :: Int -> Int
run size = meaning (Apply fib (Number size)) error (\(Integer v) -> v)

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
