// What a cell's code has to do with the exercises. Whether an answer is right is never read from here: the check
// reports that as an output. This only decides which cells can be run without the simulations above them.
import type { Output } from "./cells";
import { tokensOf, type Token } from "./csharp-syntax";

/** The variables of notebooks/exercises.csx. */
export const CheckVariables = ["answerKey", "beforeTheEdit", "solved"];

const Arithmetic = new Set("+-*/%^(),.;");

const isCheckCall = (tokens: Token[], at: number) =>
  tokens[at]?.text === "Check" && tokens[at + 1]?.text === "(" && tokens[at + 2]?.kind === "string";

const isMathCall = (tokens: Token[], at: number) => tokens[at]?.text === "Math" && tokens[at + 1]?.text === ".";

// Every cell is looked at after each keystroke, so a cell is tokenized only if it has one of the names at all.
const tokensIfAnyOf = (names: string[], source: string) =>
  names.some((name) => source.includes(name)) ? tokensOf(source) : [];

/** The names of the exercises that the cell checks, whatever kind of answer they take. */
export const exercisesIn = (source: string) =>
  tokensIfAnyOf(["Check"], source).flatMap((_, at, tokens) =>
    isCheckCall(tokens, at) ? [tokens[at + 2]!.text.slice(1, -1)] : [],
  );

/** Whether the cell only checks arithmetic, so that it neither uses nor defines any name of the notebook. */
export function isPlainAnswer(source: string) {
  const tokens = tokensIfAnyOf(["Check"], source);
  function isAllowed({ text, kind }: Token, at: number) {
    if (kind === "number" || text === "null" || [...text].every((sign) => Arithmetic.has(sign))) return true;
    return [at, at - 2].some((start) => isCheckCall(tokens, start) || isMathCall(tokens, start));
  }
  return isCheckCall(tokens, 0) && tokens.every(isAllowed);
}

/** Whether the cell could change what a check says, or read what has been checked. */
export function touchesChecks(source: string) {
  return tokensIfAnyOf(["Check", "Math", ...CheckVariables], source).some(({ text }, at, tokens) => {
    if (tokens[at - 1]?.text === ".") return false;
    if (text === "Check") return !isCheckCall(tokens, at);
    if (text === "Math") return !isMathCall(tokens, at);
    return CheckVariables.includes(text);
  });
}

/** The names of the exercises that these outputs report with this verdict. */
export const answersIn = (outputs: Output[], verdict: "right" | "wrong") =>
  outputs.flatMap((output) => (output.output_type === "exercise" && output.verdict === verdict ? [output.name] : []));
