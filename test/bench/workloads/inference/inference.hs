import Control.Monad (ap, liftM, liftM2)
import Data.List (foldl')
import System.Environment (getArgs)

data Type = Variable Int | Integer | Function Type Type | Pair Type Type deriving (Eq)

data Term = Number | Bound Int | Lambda Term | Apply Term Term | Both Term Term | First Term

data State = State Int [(Int, Type)]

newtype Infer a = Infer {runInfer :: State -> Maybe (a, State)}

instance Functor Infer where
  fmap = liftM

instance Applicative Infer where
  pure v = Infer (\s -> Just (v, s))
  (<*>) = ap

instance Monad Infer where
  m >>= f = Infer (\s -> runInfer m s >>= \(a, t) -> runInfer (f a) t)

reject :: Infer a
reject = Infer (const Nothing)

recover :: Infer a -> Infer a -> Infer a
recover m other = Infer (\s -> maybe (runInfer other s) Just (runInfer m s))

fresh :: Infer Type
fresh = Infer (\(State k assigned) -> Just (Variable k, State (k + 1) assigned))

resolve :: Type -> Infer Type
resolve t@(Variable k) = do
  found <- Infer (\s@(State _ assigned) -> Just (lookup k assigned, s))
  maybe (pure t) resolve found
resolve t = pure t

parts :: Type -> [Type]
parts (Function a b) = [a, b]
parts (Pair a b) = [a, b]
parts _ = []

occurs :: Int -> Type -> Infer Bool
occurs k t =
  resolve t >>= \u -> case u of
    Variable j -> pure (j == k)
    _ -> or <$> mapM (occurs k) (parts u)

unify :: Type -> Type -> Infer ()
unify left right = do
  x <- resolve left
  y <- resolve right
  case (x, y) of
    (Variable k, _) -> if x == y then pure () else bindVariable k y
    (_, Variable k) -> bindVariable k x
    (Integer, Integer) -> pure ()
    (Function a b, Function c d) -> unify a c >> unify b d
    (Pair a b, Pair c d) -> unify a c >> unify b d
    _ -> reject
  where
    bindVariable k t = do
      cyclic <- occurs k t
      if cyclic then reject else Infer (\(State n assigned) -> Just ((), State n ((k, t) : assigned)))

size :: Type -> Infer Int
size t = resolve t >>= \u -> (+ 1) . sum <$> mapM size (parts u)

infer :: [Type] -> Term -> Infer Type
infer _ Number = pure Integer
infer env (Bound k) = pure (env !! k)
infer env (Lambda body) = fresh >>= \a -> Function a <$> infer (a : env) body
infer env (Apply function argument) = do
  f <- infer env function
  a <- infer env argument
  r <- fresh
  recover (unify f (Function a r) >> pure r) fresh
infer env (Both a b) = liftM2 Pair (infer env a) (infer env b)
infer env (First pair) = do
  p <- infer env pair
  a <- fresh
  b <- fresh
  recover (unify p (Pair a b) >> pure a) fresh

stir :: Int -> Int -> Int
stir seed k = (seed * 7919 + k * 104729 + 13) `rem` 1000003

randomTerm :: Int -> Int -> Int -> Term
randomTerm depth scope seed
  | depth == 0 = if scope == 0 || seed `rem` 5 == 0 then Number else Bound (seed `rem` scope)
  | form < 3 = Lambda (randomTerm (depth - 1) (scope + 1) (stir seed 1))
  | form < 7 = Apply (part 1) (part 2)
  | form < 9 = Both (part 1) (part 2)
  | otherwise = First (part 1)
  where
    form = seed `quot` 11 `rem` 10
    part k = randomTerm (depth - 1) scope (stir seed k)

run :: Int -> Int
run n = foldl' step 0 [n, n - 1 .. 1]
  where
    step total k = case runInfer (infer [] (randomTerm 8 0 (stir k 0)) >>= size) (State 0 []) of
      Just (s, State used _) -> (total * 31 + s + used) `rem` 1000003
      Nothing -> total

main :: IO ()
main = do
  [count] <- getArgs
  print (run (read count))
