// Runs goals in a Prolog system that is an npm package.
// Usage: node run_goals.mjs NODE_MODULES SYSTEM
// Input: {"program": Text, "goals": [Text, ...]}, where each goal binds Out to an atom.
// Output: the list of those atoms.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [modules, system] = process.argv.slice(2);
const { program, goals } = JSON.parse(readFileSync(0, "utf8"));
const load = (file) => import(pathToFileURL(join(modules, file)));

const systems = {
  async swi() {
    const swipl = await createRequire(import.meta.url)(join(modules, "swipl-wasm"))({
      arguments: ["-q"],
    });
    swipl.FS.writeFile("/program.pl", program);
    swipl.prolog.query("consult('/program.pl')").once();
    return (goal) => swipl.prolog.query(goal).once().Out;
  },
  async scryer() {
    const { init, Prolog } = await load("scryer/dist/scryer.js");
    await init();
    const prolog = new Prolog();
    prolog.consultText(program);
    return (goal) => {
      for (const answer of prolog.query(`${goal}.`)) return answer.bindings.Out.value;
    };
  },
  async trealla() {
    const trealla = await load("trealla/trealla.js");
    await trealla.load();
    const prolog = new trealla.Prolog();
    await prolog.consultText(program);
    return async (goal) => (await prolog.queryOnce(`${goal}.`)).answer.Out.functor;
  },
};

const run = await systems[system]();
const results = [];
for (const goal of goals) results.push(await run(goal));
console.log(JSON.stringify(results));
