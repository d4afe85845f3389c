/** The system's signature is what proves an update ours, so a build that updates itself must have one. */
function updateFeed(env, platform) {
  const url = env.SAYWIRE_UPDATE_URL;
  if (!url) return null;
  if (!URL.canParse(url) || new URL(url).protocol !== 'https:') {
    throw new Error('SAYWIRE_UPDATE_URL must be an https:// address.');
  }
  if (platform === 'win32' && !env.SAYWIRE_PUBLISHER) {
    throw new Error(
      "Set SAYWIRE_PUBLISHER to the certificate's common name. Updates are checked against it.",
    );
  }
  return { provider: 'generic', url };
}

/** electron-builder reads certificates (CSC_*) and notarisation credentials (APPLE_*) from the environment. */
export function builderConfig({ env, platform, electronVersion }) {
  const publish = updateFeed(env, platform);
  return {
    appId: 'app.saywire.desktop',
    productName: 'Saywire',
    artifactName: 'Saywire-${version}-${os}-${arch}.${ext}',
    electronVersion,
    directories: { app: 'dist/app', buildResources: 'dist/icons', output: 'dist/installers' },
    // The packages are staged already, as real copies with prebuilt binaries. False says so.
    beforeBuild: () => false,
    files: ['package.json', 'LICENSE', { from: 'node_modules', to: 'node_modules', filter: ['**/*'] }],
    // Libraries and programs are opened by the system, which cannot see into the archive.
    asarUnpack: ['**/*.{node,dylib,dll,exe}', '**/*.so{,.*}'],
    electronFuses: {
      // The key hook, the keyring and the clipboard's keeper run as children of this same program.
      runAsNode: true,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      enableEmbeddedAsarIntegrityValidation: true,
      onlyLoadAppFromAsar: true,
      grantFileProtocolExtraPrivileges: false,
      resetAdHocDarwinSignature: true,
    },
    publish,
    forceCodeSigning: publish !== null && platform !== 'linux',
    mac: {
      // Updates are installed from the zip.
      target: ['dmg', 'zip'],
      category: 'public.app-category.productivity',
      icon: 'dist/icons/mac.png',
      hardenedRuntime: true,
      entitlements: 'entitlements.mac.plist',
      entitlementsInherit: 'entitlements.mac.plist',
      notarize: Boolean(env.APPLE_API_KEY || env.APPLE_ID || env.APPLE_KEYCHAIN_PROFILE),
      extendInfo: {
        LSUIElement: true,
        NSMicrophoneUsageDescription: 'Saywire listens while you dictate.',
        NSAppleEventsUsageDescription:
          'Saywire finds the app that you dictate into, and inserts the text there.',
      },
    },
    win: {
      target: 'nsis',
      icon: 'dist/icons/512x512.png',
      verifyUpdateCodeSignature: true,
      ...(env.SAYWIRE_PUBLISHER && { signtoolOptions: { publisherName: env.SAYWIRE_PUBLISHER } }),
    },
    nsis: { oneClick: true, perMachine: false },
    linux: {
      target: 'AppImage',
      category: 'Utility',
      icon: 'dist/icons/512x512.png',
      // `saywire` is the command line's name.
      executableName: 'saywire-app',
      executableArgs: ['--ozone-platform=x11'],
    },
  };
}
