// Docker's health check, since the images have no curl. What it prints shows in `docker inspect`.
const url = `http://127.0.0.1:${process.env.SAYWIRE_SERVER_PORT}${process.argv[2]}`;
try {
  const response = await fetch(url);
  console.log(await response.text());
  process.exit(response.ok ? 0 : 1);
} catch (error) {
  console.log(`${url}: ${(error.cause ?? error).message}`);
  process.exit(1);
}
