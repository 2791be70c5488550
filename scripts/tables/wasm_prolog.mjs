// Runs goals in one of npm's builds of Prolog. wasm_prolog.py describes the request and the reply.

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, name, replyFile] = process.argv.slice(2);
const entry = createRequire(join(resolve(folder), "any.js")).resolve(name);
const build = await import(pathToFileURL(entry));

// Each starts a system with a program, and gives a function from a goal to the atom in `Out`.
const starters = {
  async "swipl-wasm"(program, files) {
    const swipl = await build.default({ arguments: ["-q"] });
    for (const [file, text] of Object.entries({ ...files, "program.pl": program })) {
      swipl.FS.writeFile(file, text);
    }
    swipl.prolog.query("consult(program)").once();
    return (goal) => swipl.prolog.query(goal).once().Out;
  },
  async trealla(program) {
    await build.load();
    const prolog = new build.Prolog();
    await prolog.consultText(program);
    // The package cannot put every binding into JSON, so the answer is written between marks.
    return async (goal) => {
      const marked = `\\+ \\+ (${goal}, write('<out>'), write(Out), write('</out>')).`;
      const text = await prolog.queryOnce(marked, { format: "prolog" });
      return text.match(/<out>(.*)<\/out>/s)?.[1];
    };
  },
  async scryer(program) {
    await build.init();
    const prolog = new build.Prolog();
    prolog.consultText(program);
    // Some bindings crash the package, so all but `Out` are undone.
    return (goal) => prolog.queryOnce(`findall(Out, once((${goal})), [Out]).`).bindings?.Out?.value;
  },
};

const reply = [];
for (const { program, goals, files } of JSON.parse(readFileSync(0, "utf8"))) {
  const ask = await starters[name](program, files);
  const answers = [];
  for (const goal of goals) {
    answers.push((await ask(goal)) ?? null);
  }
  reply.push(answers);
}
writeFileSync(replyFile, JSON.stringify(reply));
