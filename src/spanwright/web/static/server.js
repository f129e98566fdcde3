// Requests to the local server.

export class Refused extends Error {
  // A status of 0 means that the server did not answer.
  constructor(status, errors) {
    super(errors[0].problem);
    Object.assign(this, { status, errors });
  }
}

const SILENT = "Spanwright does not answer. Start it again with: spanwright serve. Your work is kept in this browser.";

export async function request(path, body, as = "json") {
  const options =
    body instanceof Blob
      ? { method: "POST", body }
      : body && { method: "POST", body: JSON.stringify(body), headers: { "content-type": "application/json" } };
  let response, answer;
  try {
    response = await fetch(`/api/${path}`, options);
    answer = await response[response.ok ? as : "json"]();
  } catch {
    throw new Refused(0, [{ problem: SILENT }]);
  }
  if (!response.ok) throw new Refused(response.status, answer.errors ?? [{ problem: response.statusText }]);
  return answer;
}
