import Control.Applicative
import Data.Char (chr, isAsciiLower, isDigit, ord)
import Data.Foldable (asum)
import Data.List (foldl')
import Data.Maybe (fromMaybe)
import System.Environment (getArgs)

newtype Parser a = Parser {runParser :: String -> [(a, String)]}

instance Functor Parser where
  fmap f p = p >>= pure . f

instance Applicative Parser where
  pure v = Parser (\input -> [(v, input)])
  p <*> q = p >>= \f -> fmap f q

instance Monad Parser where
  p >>= f = Parser (concatMap (\(a, rest) -> runParser (f a) rest) . runParser p)

instance Alternative Parser where
  empty = Parser (const [])
  p <|> q = Parser $ \input -> case runParser p input of
    [] -> runParser q input
    first -> first

satisfy :: (Char -> Bool) -> Parser Char
satisfy p = Parser $ \input -> case input of
  c : rest | p c -> [(c, rest)]
  _ -> []

chain :: Parser a -> Parser (a -> a -> a) -> Parser a
chain operand operator = operand >>= rest
  where
    rest left = (operator >>= \build -> operand >>= rest . build left) <|> pure left

spaces :: Parser String
spaces = many (satisfy (== ' '))

token :: Parser a -> Parser a
token p = p <* spaces

symbol :: Char -> Parser Char
symbol c = token (satisfy (== c))

data Expr = Literal Int | Variable String | Binary Char Expr Expr | Binding String Expr Expr

identifier :: Parser String
identifier = token (some (satisfy isAsciiLower))

expression, term, factor :: Parser Expr
expression = chain term (asum [Binary <$> symbol c | c <- "+-"])
term = chain factor (Binary <$> symbol '*')
factor =
  asum
    [ Literal . foldl' (\n d -> n * 10 + ord d - 48) 0 <$> token (some (satisfy isDigit)),
      Variable <$> identifier,
      symbol '(' *> expression <* symbol ')',
      symbol '{' *> binding <* symbol '}'
    ]
  where
    binding = Binding <$> (identifier <* symbol '=') <*> (expression <* symbol ';') <*> expression

evaluate :: [(String, Int)] -> Expr -> Int
evaluate _ (Literal n) = n
evaluate env (Variable name) = fromMaybe (length name) (lookup name env)
evaluate env (Binary op a b) = operate op (evaluate env a) (evaluate env b) `rem` 10007
  where
    operate '+' = (+)
    operate '-' = (-)
    operate _ = (*)
evaluate env (Binding name value body) = evaluate ((name, evaluate env value) : env) body

write :: Int -> Int -> ShowS
write depth seed
  | depth == 0 = if seed `rem` 3 == 0 then name (seed `quot` 3) else shows (seed `rem` 1000)
  | kind < 3 = left . showString [' ', "+-*" !! kind, ' '] . right
  | kind < 5 = showChar '(' . left . showChar '+' . right . showChar ')'
  | otherwise = showChar '{' . name seed . showString " = " . left . showString "; " . right . showChar '}'
  where
    kind = seed `quot` 7 `rem` 6
    left = write (depth - 1) (scramble 1)
    right = write (depth - 1) (scramble 2)
    scramble k = (seed * 1103 + k * 12347 + 7) `rem` 1000003
    name s = showString [chr (97 + s `rem` 3), chr (120 + s `quot` 3 `rem` 2)]

run :: Int -> Int
run n = foldl' (\total k -> (total * 31 + value k) `rem` 1000003) 0 [n, n - 1 .. 1]
  where
    value k = evaluate [] (fst (head (runParser (spaces *> expression) (write 7 k ""))))

main :: IO ()
main = do
  [size] <- getArgs
  print (run (read size))
