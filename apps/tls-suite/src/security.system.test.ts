import { Session } from "@swage/anvil";
import { suite } from "@swage/tls-suite";
import { afterAll, expect, test } from "vitest";
import { startPlantedServer } from "./testing/planted-server.js";

const server = await startPlantedServer();
afterAll(server.close);
const session = await Session.open(suite, { strength: 1, options: { connect: `127.0.0.1:${server.port}` } });

/** The result of a template's first case. */
async function firstCaseUnder(defect, id) {
  server.defect = undefined;
  const { Result, TestCases } = await session.run(id, { concurrency: 8 });
  server.defect = defect;
  return [Result, await session.run(TestCases[0].ReplayId)];
}

test.each([
  ["tls13-wrong-binder", "binder", "gone on with ServerHello"],
  ["tls13-missing-binder", "presence of binder", "gone on with ServerHello"],
  ["tls12-cbc-wrong-mac", "record mac", "left the connection open"],
  ["tls12-cbc-wrong-padding", "padding oracle", "decryption_failed, and closed the connection, but for a wrong MAC"],
  ["tls12-rsa-wrong-padding", "early alert", "given away the fault before Finished"],
  ["tls12-rsa-wrong-padding", "late alert", "decrypt_error, and closed the connection, but for a wrong secret"],
  ["tls12-rsa-wrong-version", "premaster version", "gone on with ChangeCipherSpec"],
  ["tls13-dh-out-of-range", "dh range", "gone on with ServerHello"],
  ["tls12-dh-out-of-range", "dh range", "left the connection open"],
  ["tls13-wrong-certificate-verify", "signature", "left the connection open"],
  ["tls12-wrong-certificate-verify", "signature", "gone on with ChangeCipherSpec"],
  ["tls13-missing-certificate-verify", "presence of signature", "left the connection open"],
  ["tls12-missing-certificate-verify", "presence of signature", "gone on with ChangeCipherSpec"],
  ["tls13-no-certificate", "certificate", "left the connection open"],
  ["tls12-no-certificate", "certificate", "gone on with ChangeCipherSpec"],
])("%s passes, and fails with the defect %j", async (id, defect, reason) => {
  expect(await firstCaseUnder(defect, id)).toMatchObject([
    "STRICTLY_SUCCEEDED",
    { Result: "FULLY_FAILED", FailedReason: expect.stringContaining(reason) },
  ]);
});

test("tls12-cbc-wrong-ciphertext passes, and fails where a garbled padding gets another alert", async () => {
  const results = [];
  for (server.defect of [undefined, "padding oracle"])
    results.push((await session.run("tls12-cbc-wrong-ciphertext", { concurrency: 8 })).Result);
  expect(results).toEqual(["STRICTLY_SUCCEEDED", "PARTIALLY_FAILED"]);
});
