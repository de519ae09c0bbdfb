import Data.List (foldl')
import Data.Maybe (fromMaybe)
import System.Environment (getArgs)

data Op = Plus | Minus | Times | Remainder | Less

data Term
  = Number !Int
  | Name !Int
  | Operation Op Term Term
  | IfZero Term Term Term
  | Function !Int Term
  | Call Term Term
  | Recursive !Int !Int Term

data Value = Integer !Int | Closure !Int !Int Term [(Int, Value)]

evaluate :: [(Int, Value)] -> Term -> Value
evaluate env term = case term of
  Number n -> Integer n
  Name x -> fromMaybe (Integer 0) (lookup x env)
  Operation o a b -> Integer (operate o (integer (evaluate env a)) (integer (evaluate env b)))
  IfZero c a b -> evaluate env (if integer (evaluate env c) == 0 then a else b)
  Function x body -> Closure 0 x body env
  Recursive f x body -> Closure f x body env
  Call f a -> case evaluate env f of
    Integer _ -> Integer 0
    callee@(Closure self x body saved) ->
      let argument = evaluate env a
          scope = if self == 0 then saved else (self, callee) : saved
       in argument `seq` scope `seq` evaluate ((x, argument) : scope) body

integer :: Value -> Int
integer (Integer n) = n
integer _ = 0

operate :: Op -> Int -> Int -> Int
operate Plus a b = a + b
operate Minus a b = a - b
operate Times a b = a * b
operate Remainder a b = a `rem` b
operate Less a b = fromEnum (a < b)

program :: Int -> Term
program k = define 3 fib (define 5 isPrime (plus (Call (Name 3) (Number (10 + k `rem` 5))) primes))
  where
    primes = Call countPrimes (Number (200 + k `rem` 50))
    define x value body = Call (Function x body) value
    (plus, minus, less) = (Operation Plus, Operation Minus, Operation Less)
    (n, d, one) = (Name 1, Name 2, Number 1)
    fib = Recursive 3 1 (IfZero (less n (Number 2)) (plus (Call (Name 3) (minus n one)) (Call (Name 3) (minus n (Number 2)))) n)
    divides = IfZero (Operation Remainder n d) (Number 0) (Call (Name 4) (plus d one))
    isPrime = Function 1 (Call (Recursive 4 2 (IfZero (less n (Operation Times d d)) divides one)) (Number 2))
    countPrimes = Recursive 6 1 (IfZero (minus n one) (Number 0) (plus (Call (Name 5) n) (Call (Name 6) (minus n one))))

run :: Int -> Int
run count = foldl' (\total value -> (total * 31 + integer value) `rem` 1000003) 0 (map (evaluate [] . program) [1 .. count])

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
