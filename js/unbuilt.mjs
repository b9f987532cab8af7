// What the repository exports if it was installed as it is, without tools/prepare.mjs having built the package.
throw new Error(
  "lohmm was installed without being built. Install it with `npm install git+URL` and without --ignore-scripts, " +
    "or install the tarball that `./run package web` makes.",
);
