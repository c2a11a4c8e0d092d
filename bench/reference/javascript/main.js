// Runs acorn's parser for its tokens, as package reference describes.
const acorn = require("acorn");
const fs = require("fs");

const kinds = {
	privateId: "PrivateName", num: "Number", string: "String", regexp: "Regex", template: "Text", invalidTemplate: "Text",
	"(": "LParen", ")": "RParen", "]": "RBracket", "{": "LBrace", "}": "RBrace", ".": "Dot", "?.": "Dot",
	"++/--": "Increment", "/": "Slash", "`": "Backquote", "${": "Substitution",
};

// The parser renames a keyword that serves as a property, so words go by their text.
function kindOf(token, text) {
	if (token.type.keyword || token.type.label === "name") {
		if (/^(for|if|while|with)$/.test(text)) return "Condition";
		if (/^(false|null|super|this|true)$/.test(text)) return "Value";
		return Object.hasOwn(acorn.keywordTypes, text) ? "Keyword" : "Name";
	}
	return text === "/=" && token.type.label === "_=" ? "Slash" : kinds[token.type.label] ?? "Punctuator";
}

function lex(path) {
	const src = fs.readFileSync(path, "utf8");
	for (const sourceType of ["module", "script"]) {
		const options = { ecmaVersion: "latest", sourceType, allowHashBang: true }, tokens = [];
		try {
			acorn.parse(src, { ...options, onToken: tokens });
		} catch {
			continue;
		}
		const begun = performance.now();
		try {
			for (const _ of acorn.tokenizer(src, options));
		} catch {} // alone, it can be wrong about a slash
		const result = { Seconds: (performance.now() - begun) / 1000, Kinds: [], Offsets: [] };
		let at = 0, bytes = 0;
		// acorn has an empty token between two marks of a template, and a lexer has none.
		for (const t of tokens.filter((t) => t.end > t.start)) {
			result.Kinds.push(kindOf(t, src.slice(t.start, t.end)));
			for (const offset of [t.start, t.end]) {
				bytes += Buffer.byteLength(src.slice(at, offset));
				at = offset;
				result.Offsets.push(bytes);
			}
		}
		return result;
	}
	return { Rejected: true };
}

for (const Path of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
	console.log(JSON.stringify({ Path, ...lex(Path) }));
}
