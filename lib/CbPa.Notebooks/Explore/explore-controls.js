// The controls of an exploration, under the kernel and in the lab. ExplorePanel.cs has their markup.

/**
 * @template Parts
 * @param {HTMLElement} panel
 * @param {(position: string) => Promise<{ parts: Parts, code: string } | null>} ask
 *   Gives null if C# does not know this panel.
 * @param {(parts: Parts) => Node[]} draw
 */
export function connectControls(panel, ask, draw) {
  const one = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (panel.querySelector(selector));
  const [hint, stage, code, copy] = [
    one(".cbpa-hint"),
    one(".cbpa-stage"),
    one(":scope > p > code"),
    one(":scope > p > button"),
  ];
  const controls = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([
    ...panel.querySelectorAll(":scope > div:not(.cbpa-stage) > :is(input, select)"),
  ]);
  const position = () =>
    controls.map((control) => ("options" in control ? control.selectedIndex : control.value)).join(" ");
  const invitation = "Move a control to run the model.";
  let shown = position();
  let isAsking = false;

  function dim() {
    const isOld = position() !== shown;
    stage.ariaBusy = `${isOld}`;
    stage.style.opacity = code.style.opacity = isOld ? "0.35" : "";
  }

  async function answerTo(/** @type {string} */ wanted) {
    const waiting = "Still waiting for C#. If it is not busy, or has been restarted, run this cell again.";
    const timer = setTimeout(() => (hint.textContent = waiting), 3000);
    const reply = await ask(wanted).catch(() => null);
    clearTimeout(timer);
    hint.textContent = reply ? invitation : "These controls cannot reach C#. Run the cells above, and then this one.";
    hint.style.fontWeight = reply ? "" : "bold";
    return reply;
  }

  // One question at a time, so the positions that a quick drag passes are never run.
  async function catchUp() {
    isAsking = true;
    for (let wanted; (wanted = position()) !== shown; shown = wanted, dim()) {
      const reply = await answerTo(wanted);
      if (!reply) break;
      // Holding the height keeps the page from jumping under a finger.
      stage.style.minHeight = `${stage.offsetHeight}px`;
      stage.replaceChildren(...draw(reply.parts));
      code.textContent = reply.code;
    }
    isAsking = false;
  }

  for (const control of controls) {
    const labels = /** @type {string[]} */ (JSON.parse(control.dataset.labels ?? "[]"));
    const label = () =>
      control.nextElementSibling?.replaceChildren((control.ariaValueText = labels[+control.value] ?? ""));
    control.disabled = false;
    control.addEventListener("input", () => {
      label();
      dim();
      if (!isAsking) void catchUp();
    });
    // Or the editor would take the arrow keys to move between cells.
    control.addEventListener(
      "keydown",
      (event) => /^(Arrow|Home|End|Page)/.test(/** @type {KeyboardEvent} */ (event).key) && event.stopPropagation(),
    );
    label();
  }

  // The line under the picture is not C# by itself, so what is copied is a whole statement.
  function statement() {
    const changes = [copy.dataset.scenario ?? "", code.textContent ?? ""].map((line) => line.split(" // "));
    const copies = changes.map(([change]) => change).filter((change) => change !== "with {  }");
    const remarks = new Set(changes.flatMap(([, ...remark]) => remark.map((text) => ` // ${text}`)));
    return `${["var chosen = Scenario.Paper", ...copies].join(" ")};${[...remarks].join("")}`;
  }

  code.addEventListener("copy", (event) => {
    event.clipboardData?.setData("text/plain", statement());
    event.preventDefault();
  });
  copy.hidden = false;
  copy.onclick = () => {
    getSelection()?.selectAllChildren(code);
    // A page from a plain http:// host has no navigator.clipboard.
    if (navigator.clipboard) navigator.clipboard.writeText(statement()).catch(() => document.execCommand("copy"));
    else document.execCommand("copy");
  };
}
