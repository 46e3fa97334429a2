// Whether an output is up to date. It is a function of the page's code and files, and of what each run recorded.
import { whyPassedOver, type Cell, type FileCell, type Output, type Run } from "./cells";
import { Folder, type Files } from "./files";
import { stepsOf } from "./order";

/** Why an output may not be what Run all would give. */
export type Reason = "edited" | "above" | "files" | "incomplete" | "opened";

export interface Standing {
  state: "none" | "published" | "current" | "outdated";
  reason?: Reason;
  outputs: Output[];
  /** The run that gave the outputs, unless they were published. */
  run?: Run;
  /** The cells that it needs, and that were stopped or skipped. */
  without: Cell[];
}

export interface Page {
  library: string;
  edition: FileCell[];
  code: Cell[];
  files: Files;
  runOf: (cell: Cell) => Run | undefined;
}

export function standingsOf({ library, edition, code, files, runOf }: Page) {
  const whole = stepsOf(library, code);
  const possible = stepsOf(
    library,
    code.filter((cell) => !whyPassedOver(cell)),
  );
  const published = [
    ...stepsOf(
      library,
      edition.filter((cell) => cell.kind === "code"),
    ),
  ];

  function standingOf(cell: Cell): Standing {
    const step = whole.get(cell);
    if (!step) return { state: "none", outputs: [], without: [] };

    const [run, without] = [runOf(cell), step.needs.filter(whyPassedOver)];
    const sawTheseFiles = run !== undefined && files.areAsSeen(run.saw);
    if (run?.basis === step.basis && sawTheseFiles) return { state: "current", outputs: run.outputs, run, without };

    // The teacher's run had none of the student's files.
    const mayReadFiles =
      files.all().length > 0 && [...step.needs, cell].some(({ source }) => source.includes(`"${Folder}`));
    const same = published.find(([, { basis }]) => basis === step.basis)?.[0];
    const isIncomplete = sawTheseFiles && run.basis !== undefined && run.basis === possible.get(cell)?.basis;
    if (isIncomplete) return { state: "outdated", reason: "incomplete", outputs: run.outputs, run, without };
    if (same && !mayReadFiles) return { state: "published", outputs: same.outputs, without };

    if (run) {
      const reason = !run.basis ? "opened" : run.source !== cell.source ? "edited" : sawTheseFiles ? "above" : "files";
      return { state: "outdated", reason, outputs: run.outputs, run, without };
    }

    const original = edition.find(({ id, source }) => id === cell.original?.id && source === cell.original?.source);
    const reason = same ? "files" : original?.source === cell.source ? "above" : "edited";
    return original
      ? { state: "outdated", reason, outputs: original.outputs, without }
      : { state: "none", outputs: [], without };
  }

  return new Map(code.map((cell) => [cell.id, standingOf(cell)]));
}
