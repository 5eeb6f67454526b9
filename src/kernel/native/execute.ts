// Starts the compiler.
import { execFile, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { createInterface } from "node:readline";

type Execute = (words: string[]) => Promise<string>;

const executeHere: Execute = ([program, ...flags]) =>
  new Promise((resolve, reject) => {
    const child = execFile(program, flags, { windowsHide: true }, (error, output, complaint) =>
      error ? reject(new Error(complaint.trim() || error.message)) : resolve(output),
    );
    child.stdin?.on("error", () => {}).end();
  });

/** Each command runs in the background, and answers in one line: its number, its status, and the start of its output. */
function startShell(): Execute {
  const shell = spawn("/bin/sh", { stdio: ["pipe", "pipe", "ignore"] });
  const answers = shell.stdout as Socket;
  const waiting = new Map<string, (status: string, output: string) => void>();
  let [count, hasEnded] = [0, false];
  function failAll(): void {
    hasEnded = true;
    for (const answer of waiting.values()) answer("1", "the shell that starts the compiler has ended");
  }
  for (const each of [shell, shell.stdin]) each.on("error", failAll);
  createInterface(answers)
    .on("close", failAll)
    .on("line", (line) => {
      const [number, status, ...output] = line.split("\t");
      waiting.get(number)?.(status, output.join("\n"));
    });
  // It ends with its input, and so with this process, which a scheduler's signal need not end at once.
  shell.stdin.write("trap '' INT TERM\n");
  for (const each of [shell, shell.stdin as Socket, answers]) each.unref();

  return (words) =>
    new Promise((resolve, reject) => {
      const number = String(count++);
      waiting.set(number, (status, output) => {
        waiting.delete(number);
        if (waiting.size === 0) answers.unref();
        if (status === "0") resolve(output);
        else reject(new Error(output || `${words[0]} ended with status ${status}`));
      });
      if (hasEnded) return failAll();
      answers.ref();
      const command = words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
      const answer = `printf '${number}\\t%s\\t%.2000s\\n' $status "$(printf %s "$said" | tr '\\r\\n' '\\t\\t')"`;
      shell.stdin.write(`{ said=$(${command} 2>&1); status=$?; ${answer}; } </dev/null &\n`);
    });
}

let chosen = executeHere;

/** Gives a program's output, or fails with its complaint. */
export const execute: Execute = (words) => chosen(words);

/** A process must not fork once MPI has pinned its memory for the network. From now on a shell, started now, forks for it. */
export function stopForking(): void {
  chosen = startShell();
}
