import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:tls";
import { expect, test } from "vitest";
import { run, start, until } from "../support/processes.js";
import { freePort } from "../support/redis.js";
import { cleanUps, cluster, complete, file } from "./harness.js";

const COUNT = "count -v --total fixtures/friends.txt";

async function expectRefusal(running, status, cause) {
  expect([await running.ended, running.stdout, running.stderr]).toEqual([status, "", expect.stringMatching(cause)]);
}

async function expectBothRefused({ launch, expectNoKeys }, url, status, cause) {
  await Promise.all(["worker", COUNT].map((command) => expectRefusal(launch(command, { url }), status, cause)));
  await expectNoKeys();
}

async function limitedUser({ client, redis }, ...rules) {
  await client.acl("SETUSER", "limited", "on", ">secret", "~cycles:*", "+@all", ...rules);
  return redis.url.replace("//", "//limited:secret@");
}

test("a user who may not run scripts is told so on both sides", async () => {
  const own = await cluster();
  await expectBothRefused(own, await limitedUser(own, "-@scripting"), 3, /permission.*'eval'.*@scripting/);
});

test("the permissions in the manual are enough", async () => {
  const own = await cluster();
  const url = await limitedUser(own, "-@dangerous", "+info");
  own.launch("worker -j 1", { url });
  await own.expectAnswer(own.launch(COUNT, { url }), "4\n");
});

test("a permission that is missed only in mid-job stops each side with its cause", async () => {
  const own = await cluster();
  const url = await limitedUser(own, "-@stream");
  await expectRefusal(own.launch(COUNT, { url }), 3, /permission/);
  await own.expectNoKeys();

  const submitter = own.launch(COUNT);
  await expectRefusal(own.launch("worker", { url }), 3, /permission/);
  own.worker();
  await own.expectAnswer(submitter, "4\n");
});

test("a Redis in cluster mode is refused", async () => {
  const settings = { "cluster-enabled": "yes", "cluster-config-file": file("nodes.conf") };
  const own = await cluster({ settings: { ...settings, "cluster-port": await freePort() } });
  for (const db of ["", "/1"]) await expectBothRefused(own, own.redis.url + db, 3, /is in cluster mode/);
});

test.each(["1", "2mb"])("a new job that does not fit in a maxmemory of %s leaves no keys", async (maxmemory) => {
  const { launch, expectNoKeys } = await cluster({ settings: { maxmemory } });
  await expectRefusal(launch(`count -k 4 ${complete(500)}`), 3, /out of memory; raise its maxmemory\n$/);
  await expectNoKeys();
});

test("a resumed job is kept when memory runs out, and a worker says why it waits", async () => {
  const { client, launch, worker, expectAnswer } = await cluster();
  const first = launch(COUNT);
  await until(() => first.stderr.includes("published"));
  first.child.kill("SIGKILL");
  await client.config("SET", "maxmemory", "1");
  const serving = worker();
  await expectRefusal(launch(COUNT), 3, /out of memory.*is kept/);
  await until(() => serving.stderr.includes("out of memory"));
  await client.config("SET", "maxmemory", "0");
  await expectAnswer(launch(COUNT), "4\n");
});

test("both sides warn of a Redis that may evict", async () => {
  const { launch, worker, expectAnswer } = await cluster({ settings: { "maxmemory-policy": "allkeys-lru" } });
  const sides = [worker(), launch(COUNT)];
  await expectAnswer(sides[1], "4\n");
  for (const { stderr } of sides) expect(stderr.match(/evict.*noeviction/g)).toHaveLength(1);
});

test("a password is percent-encoded UTF-8", async () => {
  const own = await cluster();
  await own.client.acl("SETUSER", "limited", "on", ">pé/%", "~*", "+@all");
  const urlWith = (password) => own.redis.url.replace("//", `//limited:${password}@`);
  await expectBothRefused(own, urlWith("p%E9"), 2, /^cycles: the password .* not UTF-8/);
  own.worker();
  await own.expectAnswer(own.launch(COUNT, { url: urlWith("p%C3%A9%2F%25") }), "4\n");
});

test("REDISS:// is TLS, with a private authority once Node is told of it", async () => {
  const [key, cert] = [file("key.pem"), file("cert.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "ignore" });
  const port = await freePort();
  const settings = { "tls-port": port, "tls-key-file": key, "tls-cert-file": cert, "tls-auth-clients": "no" };
  const own = await cluster({ settings, password: "secret" });
  const url = `REDISS://:secret@localhost:${port}`;
  await expectBothRefused(own, url, 3, /unknown authority.*NODE_EXTRA_CA_CERTS/);

  const env = { ...process.env, NODE_EXTRA_CA_CERTS: cert };
  await expectRefusal(own.launch(COUNT, { url: url.replace("localhost", "127.0.0.1"), env }), 3, /another name/);
  expect(run(`${COUNT} --cluster redis://127.0.0.1:${port}`).stderr).toContain("rediss://");
  own.launch("worker -j 1", { url, env });
  await own.expectAnswer(own.launch(COUNT, { url, env }), "4\n");
});

test("TLS sends the server's name", async () => {
  const names = [];
  const SNICallback = (name, done) => {
    names.push(name);
    done(new Error("no certificate"));
  };
  const server = createServer({ SNICallback }).listen(0, "127.0.0.1");
  cleanUps.push(() => server.close());
  await once(server, "listening");
  expect(await start(`${COUNT} --cluster Rediss://localhost:${server.address().port}`).ended).toBe(3);
  expect(names).toEqual(["localhost"]);
});
