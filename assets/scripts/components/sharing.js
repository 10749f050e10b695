// Showing the page to a room: presentation mode, and the link as a QR code.
(() => {
  const { h, address } = vaxboard;
  const THIS_COMPUTER = /^(localhost|127\..*|0\.0\.0\.0|\[::1?\])$/;

  function QrCode({ picture, onClose }) {
    const dialog = React.useRef();
    React.useEffect(() => dialog.current.showModal(), []);
    const advice = THIS_COMPUTER.test(location.hostname)
      ? "This address works on this computer only. For the room, serve with --host 0.0.0.0 and open the page by this computer's network address."
      : "Scan it to open this scenario and view.";
    return h(
      "dialog",
      { ref: dialog, className: "qr", "aria-label": "QR code", onClose },
      h("img", { src: picture, alt: "A QR code of this page's link" }),
      h("p", null, advice),
      h("button", { className: "primary", onClick: () => dialog.current.close() }, "Close"),
    );
  }

  vaxboard.Sharing = function () {
    const { draft, options, act, request } = React.useContext(vaxboard.Editing);
    const [picture, setPicture] = React.useState(null);
    const isPresenting = "present" in options;
    const toggle = () => act({ options: { present: isPresenting ? null : "first" } });
    const showCode = () => request({ qr: address.current() }, (reply) => setPicture(reply.picture));
    return h(
      "div",
      { className: "links sharing" },
      h("button", { disabled: !draft, onClick: showCode }, "QR code"),
      h(
        "button",
        { disabled: !draft, onClick: toggle },
        isPresenting ? "Stop presenting" : "Present",
      ),
      picture && h(QrCode, { picture, onClose: () => setPicture(null) }),
    );
  };
})();
