import Data.List (foldl')
import System.Environment (getArgs)

data Expression
  = Number !Int
  | Name !Int
  | Operation !Int Expression Expression
  | Binding !Int Expression Expression
  | Choice Expression Expression Expression

data Instruction
  = Push !Int
  | Fetch !Int
  | Apply !Int
  | Slide
  | Branch [Instruction] [Instruction]
  | ApplyTo !Int !Int

operate :: Int -> Int -> Int -> Int
operate 0 a b = (a + b) `mod` 10007
operate 1 a b = (a - b) `mod` 10007
operate _ a b = a * b `mod` 10007

fold :: Expression -> Expression
fold (Operation op a b) = case (fold a, fold b) of
  (Number m, Number n) -> Number (operate op m n)
  (left, right) -> Operation op left right
fold (Binding x value body) = Binding x (fold value) (fold body)
fold (Choice test a b) = case fold test of
  Number n -> if even n then fold a else fold b
  known -> Choice known (fold a) (fold b)
fold e = e

compile :: [Int] -> Expression -> [Instruction] -> [Instruction]
compile scope e next = case e of
  Number n -> Push n : next
  Name x -> Fetch (length (takeWhile (/= x) scope)) : next
  Operation op a b -> compile scope a (compile (0 : scope) b (Apply op : next))
  Binding x value body -> compile scope value (compile (x : scope) body (Slide : next))
  Choice test a b ->
    compile scope test (Branch (compile scope a []) (compile scope b []) : next)

improve :: [Instruction] -> [Instruction]
improve [] = []
improve (Push n : rest) = case improve rest of
  Apply op : later -> ApplyTo op n : later
  code -> Push n : code
improve (Branch a b : rest) = Branch (improve a) (improve b) : improve rest
improve (first : rest) = first : improve rest

execute :: [Instruction] -> [Int] -> [Int]
execute [] stack = stack
execute (first : rest) stack = case (first, stack) of
  (Push n, _) -> onto n stack
  (Fetch k, _) -> onto (stack !! k) stack
  (Apply op, b : a : base) -> onto (operate op a b) base
  (Slide, top : _ : base) -> onto top base
  (Branch a b, top : base) -> execute rest $! execute (if even top then a else b) base
  (ApplyTo op n, top : base) -> onto (operate op top n) base
  _ -> []
  where
    onto value base = value `seq` execute rest (value : base)

step :: Int -> Int
step seed = seed * 48271 `rem` 2147483647

random :: Int -> Int -> Int -> Expression
random depth final seed
  | depth == 0 = if sort < 4 then Number (first `rem` 100) else Name (1 + first `rem` final)
  | sort < 5 = Operation (sort `rem` 3) (below final first) (below final second)
  | sort < 7 = Binding (final + 1) (below final first) (below (final + 1) second)
  | otherwise = Choice (below final first) (below final second) (below final third)
  where
    sort = seed `quot` 8 `rem` 8
    first = step seed
    second = step (first + 1)
    third = step (first + 2)
    below = random (depth - 1)

mix :: Int -> Int -> Int
mix total x = (total * 31 + x) `rem` 1000003

trial :: Int -> Int
trial k = foldl' mix (length code) [head (execute code [input, k]) | input <- [1 .. 20]]
  where
    code = improve (compile [1, 2] (fold (random 7 2 (step (step k)))) [])

run :: Int -> Int
run n = foldl' mix 0 (map trial [1 .. n])

main :: IO ()
main = getArgs >>= print . run . read . head
