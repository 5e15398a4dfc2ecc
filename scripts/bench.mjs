// npm run bench -- [topic] [its arguments]: runs bench/<topic>.mjs, after installing the peers if they are missing.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

const topics = readdirSync("bench").flatMap((file) => (file.endsWith(".mjs") ? [file.slice(0, -4)] : []));
const given = process.argv.slice(2);
const [topic, ...rest] = given.length === 0 || given[0].startsWith("-") ? ["core", ...given] : given;
if (!topics.includes(topic)) {
  console.error(`There is no benchmark '${topic}'. Choose from: ${topics.join(", ")}.`);
  process.exit(2);
}

const { devDependencies } = JSON.parse(readFileSync("bench/package.json", "utf8"));
if (!Object.keys(devDependencies).every((name) => existsSync(`bench/node_modules/${name}`))) {
  const install = spawnSync("npm ci --ignore-scripts", { cwd: "bench", stdio: "inherit", shell: true });
  if (install.status !== 0) process.exit(1);
}
process.exitCode =
  spawnSync(process.execPath, ["--expose-gc", `bench/${topic}.mjs`, ...rest], { stdio: "inherit" }).status ?? 1;
