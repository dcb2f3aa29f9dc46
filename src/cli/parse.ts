import { existsSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { OptionError } from "../errors.js";
import { packageVersion } from "../installation.js";
import { checkCombination, checkFilesDiffer } from "./combinations.js";
import type { CommandName } from "./declaration.js";
import { commandsTaking, type Flags, optionsOf } from "./flags.js";
import { ABOUT, CLOSING, COMMANDS, describeOption, examplesText } from "./help.js";
import { standardOutput } from "./pipe.js";
import { EXIT } from "./stopping.js";

/** What people may call the commands. */
const OTHER_NAMES: Record<string, CommandName> = {
  ...{ list: "enum", ls: "enum", find: "enum", enumerate: "enum", check: "components", scc: "components" },
  ...{ break: "cut", rings: "basis", info: "stats" },
};

export interface Request {
  command: CommandName;
  files: string[];
  flags: Flags;
}

/** What the command line asks for, or an exit status if it has been answered with help or the version. */
export function parseCommandLine(args: string[]): Request | number {
  let request: Request | undefined;
  const program = new Command("cycles")
    .description(ABOUT)
    .option("-V, --version", "print the version")
    .on("option:version", () => {
      standardOutput().write(`${packageVersion()}\n`);
      throw new CommanderError(0, "version", "");
    })
    .addHelpText("after", CLOSING)
    .configureHelp({ optionDescription: describeOption })
    .configureOutput({ outputError: () => {}, writeOut: (text) => standardOutput().write(text) })
    .exitOverride();
  for (const name of Object.keys(COMMANDS) as CommandName[]) {
    const command = program.command(name).description(COMMANDS[name].summary);
    // Declaring flags takes time that a short run would feel.
    if (!args.includes(name)) continue;
    declare(command, name, (made) => {
      request = made;
    });
  }
  try {
    program.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return EXIT.done;
    if (error.code === "commander.help") return EXIT.badUsage;
    throw new OptionError(explain(error, args));
  }
  return request ?? EXIT.badUsage;
}

function declare(command: Command, name: CommandName, accept: (request: Request) => void): void {
  const given = new Set<string>();
  if (name === "merge") command.argument("<PART...>", "the part files of all the shards");
  else if (name !== "worker") command.argument("[FILE]", "the graph; - or nothing reads standard input");
  for (const option of optionsOf(name)) {
    command.addOption(option).on(`option:${option.name()}`, (text) => {
      given.add(`${option.long}`).add(`${option.long} ${text}`);
    });
  }
  command.addHelpText("after", examplesText(COMMANDS[name].examples)).action(() => {
    const files = command.args;
    const flags = command.opts<Flags>();
    if (flags.output === "-" && name !== "worker") {
      flags.output = undefined;
      given.delete("--output");
    }
    checkCombination(name, given);
    const readsStandardInput = name !== "worker" && name !== "merge" && (files[0] ?? "-") === "-";
    if (readsStandardInput && process.stdin.isTTY) command.help({ error: true });
    checkFilesDiffer(readsStandardInput ? ["-"] : files, flags);
    accept({ command: name, files, flags });
  });
}

function explain({ code, message }: CommanderError, args: string[]): string {
  const [name] = args.filter((arg) => Object.hasOwn(COMMANDS, arg));
  if (code === "commander.unknownCommand") {
    const hint = hintOnCommand(args.find((arg) => !arg.startsWith("-")) ?? "");
    if (hint) return hint;
  }
  if (code === "commander.excessArguments" && name !== "worker") {
    const comparing = commandsTaking("--baseline").some((taker) => taker === name);
    const remedy = comparing
      ? "for the cycles that are new since an earlier graph, give that as --baseline FILE"
      : "run it once for each";
    return `${name} reads one FILE, but was given more; ${remedy}, or join edge lists on standard input`;
  }
  const flag = code === "commander.unknownOption" ? /'(-[^'=]*)/.exec(message)?.[1] : undefined;
  const takers = flag ? commandsTaking(flag) : [];
  if (takers.length > 0) {
    if (takers.some((taker) => taker === name) || !name)
      return `${flag} goes after a command: cycles ${name ?? takers[0]} ${flag}`;
    return `${flag} does not go with ${name}; it is for ${takers.join(", ")}`;
  }
  // A mistyped flag is quoted with its value, which may be a URL with a password.
  const sentence = message.replace(/^error: /, "").replaceAll("\n", " ");
  return sentence.replace(/(\w+:\/\/)\S*@/g, "$1***@");
}

function hintOnCommand(word: string): string | undefined {
  if (Object.hasOwn(OTHER_NAMES, word)) return `there is no command ${word}; that is cycles ${OTHER_NAMES[word]}`;
  if (!existsSync(word) && !/^[^:]*\.\w+$/.test(word)) return undefined;
  return `a command comes before the file: cycles enum ${word} lists its cycles, and cycles count ${word} counts them`;
}
