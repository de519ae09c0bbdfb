import System.Environment (getArgs)

data Term = Number !Int | Variable | Sum !Term !Term | Product !Term !Term

add, multiply :: Term -> Term -> Term
add (Number 0) b = b
add a (Number 0) = a
add a b = Sum a b
multiply (Number 0) _ = Number 0
multiply _ (Number 0) = Number 0
multiply (Number 1) b = b
multiply a (Number 1) = a
multiply a b = Product a b

derive, simplify :: Term -> Term
derive (Number _) = Number 0
derive Variable = Number 1
derive (Sum a b) = Sum (derive a) (derive b)
derive (Product a b) = Sum (Product (derive a) b) (Product a (derive b))
simplify (Sum a b) = add (simplify a) (simplify b)
simplify (Product a b) = multiply (simplify a) (simplify b)
simplify term = term

valueAt :: Int -> Term -> Int
valueAt _ (Number n) = n
valueAt x Variable = x
valueAt x (Sum a b) = valueAt x a + valueAt x b
valueAt x (Product a b) = valueAt x a * valueAt x b

polynomial :: Int -> Int -> Term
polynomial _ 0 = Number 1
polynomial k degree =
  Product (Sum Variable (Number ((k + degree) `rem` 7))) (polynomial k (degree - 1))

run :: Int -> Int
run n = sum [valueAt 2 (iterate (simplify . derive) (polynomial k 10) !! 4) | k <- [1 .. n]]

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
