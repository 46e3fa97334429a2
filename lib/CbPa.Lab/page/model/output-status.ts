// Whether an output is up to date. It is a function of the page's code and files, and of what each run recorded.
import { whyLeftOut, type Cell, type FileCell, type Output, type Run } from "./cells";
import { InputFolder, type Files } from "./files";
import { stepsOf } from "./order";

/** Why an output may not be what Run all would give. */
export type Reason = "edited" | "above" | "files" | "incomplete" | "opened";

export interface OutputStatus {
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

export function statusesOf({ library, edition, code, files, runOf }: Page) {
  const whole = stepsOf(library, code);
  const possible = stepsOf(
    library,
    code.filter((cell) => !whyLeftOut(cell)),
  );
  const published = [
    ...stepsOf(
      library,
      edition.filter((cell) => cell.kind === "code"),
    ),
  ];

  function statusOf(cell: Cell): OutputStatus {
    const step = whole.get(cell);
    if (!step) return { state: "none", outputs: [], without: [] };

    const [run, without] = [runOf(cell), step.needs.filter(whyLeftOut)];
    const readTheseFiles = run !== undefined && files.areUnchanged(run.filesRead);
    if (run?.inputHash === step.inputHash && readTheseFiles) {
      return { state: "current", outputs: run.outputs, run, without };
    }

    // The teacher's run had none of the student's files.
    const mayReadFiles =
      files.all().length > 0 && [...step.needs, cell].some(({ source }) => source.includes(`"${InputFolder}`));
    const same = published.find(([, { inputHash }]) => inputHash === step.inputHash)?.[0];
    const isIncomplete =
      readTheseFiles && run.inputHash !== undefined && run.inputHash === possible.get(cell)?.inputHash;
    if (isIncomplete) return { state: "outdated", reason: "incomplete", outputs: run.outputs, run, without };
    if (same && !mayReadFiles) return { state: "published", outputs: same.outputs, without };

    if (run) {
      let reason: Reason = readTheseFiles ? "above" : "files";
      if (!run.inputHash) reason = "opened";
      else if (run.source !== cell.source) reason = "edited";
      return { state: "outdated", reason, outputs: run.outputs, run, without };
    }

    const original = edition.find(({ id, source }) => id === cell.original?.id && source === cell.original?.source);
    if (!original) return { state: "none", outputs: [], without };
    let reason: Reason = original.source === cell.source ? "above" : "edited";
    if (same) reason = "files";
    return { state: "outdated", reason, outputs: original.outputs, without };
  }

  return new Map(code.map((cell) => [cell.id, statusOf(cell)]));
}
