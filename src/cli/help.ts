import type { Option } from "commander";
import type { CommandName } from "./declaration.js";

export const ABOUT = "List, count and estimate the simple cycles of a graph.";

export const COMMANDS: Record<CommandName, { summary: string; examples: string[] }> = {
  enum: {
    summary: "list the cycles, one a line",
    examples: [
      "cycles enum --max-len 5 graph.txt",
      "cycles enum --through alice --shortest-first --limit 1 graph.csv",
      "cycles enum --time date --window 7d --increasing --edges payments.csv",
      "cycles enum --weight amount --max-len 5 --heaviest-first --limit 10 payments.csv",
    ],
  },
  count: {
    summary: "count the cycles of each length, exactly",
    examples: [
      "cycles count --max-len 6 graph.txt.gz",
      "cycles count --undirected --plot lengths.svg grid.txt",
      "cycles count --max-len 4 --per-vertex --total payments.csv | head",
    ],
  },
  estimate: {
    summary: "estimate the number of each length, where exact is out of reach",
    examples: ["cycles estimate --max-len 10 --precision 2% graph.txt", "cycles estimate --method bethe network.gml"],
  },
  components: {
    summary: "show each tangle of cycles, with a shortest cycle in it",
    examples: [
      "cycles components --fail-if-any imports.dot",
      "cycles components --fail-if-any --baseline released.json imports.json",
      "cycles components --group '^src/[^/]+' --format mermaid imports.json",
    ],
  },
  cut: {
    summary: "find few edges whose removal leaves no cycle",
    examples: ["cycles cut imports.dot", "cycles cut --weight uses --timeout 30s --format json imports.csv"],
  },
  basis: {
    summary: "list the smallest rings of an undirected graph",
    examples: ["cycles basis --undirected molecule.txt", "cycles basis --undirected --relevant --weight km roads.csv"],
  },
  stats: {
    summary: "show size, degrees, components and what preprocessing removes",
    examples: ["cycles stats graph.txt"],
  },
  merge: {
    summary: "combine the parts of a sharded count",
    examples: ["cycles count -k 9 --shard 1/2 -o 1.part graph.txt", "cycles merge 1.part 2.part"],
  },
  worker: {
    summary: "serve a cluster queue",
    examples: ["cycles worker --cluster redis://localhost:6379 --output results"],
  },
};

export function describeOption({ description, argChoices }: Option): string {
  return argChoices ? `${description} (${argChoices.join(", ")})` : description;
}

export function examplesText(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`;
}

export const CLOSING = `${examplesText([COMMANDS.enum.examples[0], COMMANDS.count.examples[0], COMMANDS.components.examples[0], "cycles enum --help"])}

Exit status: 0 done; 1 cycles found under --fail-if-any; 2 bad usage or input;
3 stopped before the end; 130 interrupted.`;
