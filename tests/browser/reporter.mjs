// The failures and the count, as the project's other tests print them.
import { inspect } from "node:util";

export default async function* report(events) {
  let [passed, failed] = [0, 0];
  for await (const { type, data } of events) {
    if (type === "test:pass" && !data.skip) {
      passed++;
    } else if (type === "test:fail") {
      failed++;
      yield `FAILED ${data.name}\n${inspect(data.details.error.cause ?? data.details.error)}\n\n`;
    } else if (type === "test:stderr" || type === "test:stdout") {
      yield data.message;
    }
  }
  yield `${passed} passed, ${failed} failed\n`;
}
