// An implementation for `deltadnf conform`, in C++17 with no library.
//
//     c++ -O2 -std=c++17 -o adapter examples/adapter.cpp
//     deltadnf conform -- ./adapter
//
// Put your own algorithm in `blocks`. The rest is all that the protocol needs.

#include <algorithm>
#include <iostream>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <vector>

using Term = std::vector<int>;  // sorted, without repeats

static bool contains(const Term& whole, const Term& part) {
    return std::includes(whole.begin(), whole.end(), part.begin(), part.end());
}

// A label for each variable, equal within a block. x and y are in one block if minimal terms
// s with x and t with y make a set (s ∪ t) ∖ {x, y} that contains no term: see Proposition E of
// proofs_notes/prime_clauses.md.
static std::vector<int> blocks(int n, const std::set<Term>& terms, const std::set<int>& delta) {
    std::vector<Term> minimal;
    std::vector<std::vector<Term>> starting_with(n);
    for (const Term& t : terms) {
        auto absorbs = [&](const Term& s) { return s != t && contains(t, s); };
        if (t.empty() || std::any_of(terms.begin(), terms.end(), absorbs)) continue;
        minimal.push_back(t);
        starting_with[t[0]].push_back(t);
    }
    std::vector<int> label(n);
    std::iota(label.begin(), label.end(), 0);
    for (auto s = minimal.begin(); s != minimal.end(); ++s) {
        for (auto t = minimal.begin(); t != s; ++t) {
            Term both;
            std::set_union(s->begin(), s->end(), t->begin(), t->end(), std::back_inserter(both));
            std::vector<const Term*> inside;
            for (int first : both)
                for (const Term& u : starting_with[first])
                    if (contains(both, u)) inside.push_back(&u);
            auto has = [](const Term* u, int x) { return std::binary_search(u->begin(), u->end(), x); };
            for (int x : *s) {
                for (int y : *t) {
                    if (label[x] == label[y] || delta.count(x) || delta.count(y)) continue;
                    if (has(&*t, x) || has(&*s, y)) continue;
                    auto is_met = [&](const Term* u) { return has(u, x) || has(u, y); };
                    if (std::all_of(inside.begin(), inside.end(), is_met))
                        std::replace(label.begin(), label.end(), int(label[y]), int(label[x]));
                }
            }
        }
    }
    return label;
}

int main() {
    for (std::string line; std::getline(std::cin, line);) {
        // deltadnf always spells a name the same way, so names can stay as JSON strings.
        std::string id, key;
        std::map<std::string, int> number;
        std::set<Term> terms;
        std::set<int> delta, term;
        int depth = 0;
        for (size_t i = 0; i < line.size(); ++i) {
            if (line[i] == '[') ++depth;
            if (line[i] == ']' && depth-- == 2) {
                terms.emplace(term.begin(), term.end());
                term.clear();
            }
            if (line[i] != '"') continue;
            size_t start = i++;
            while (i < line.size() && line[i] != '"') i += line[i] == '\\' ? 2 : 1;
            std::string text = line.substr(start, i - start + 1);
            if (depth > 0)
                (depth == 2 ? term : delta).insert(number.emplace(text, number.size()).first->second);
            else if (key == "\"id\"")
                id = text;
            key = depth == 0 ? text : "";
        }

        std::vector<int> label = blocks(number.size(), terms, delta);
        std::map<int, std::string> members;
        for (const auto& [name, x] : number)
            if (!delta.count(x)) members[label[x]] += (members[label[x]].empty() ? "" : ", ") + name;
        std::string partition;
        for (const auto& block : members) partition += (partition.empty() ? "[" : ", [") + block.second + "]";
        std::cout << "{\"id\": " << id << ", \"partition\": [" << partition << "]}" << std::endl;  // flushes
    }
}
