#include "engine/workflow/examples.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/workflow/setup_file.h"

namespace mb {

Project Example::project() const
{
    return openSetup(":/examples/" + name + ".mbench").project;
}

const std::vector<Example>& allExamples()
{
    static const auto examples = [] {
        std::vector<Example> listed;
        for (const JsonNode& node :
             JsonNode::load(":/examples/index.json", mebibyte, Tr::tr("an index"))["examples"].items(100))
            listed.push_back({node["name"].text(), node["title"].text(), node["summary"].text()});
        return listed;
    }();
    return examples;
}

const Example& findExample(const QString& name)
{
    QStringList known;
    for (const Example& example : allExamples()) {
        if (example.name == name)
            return example;
        known << example.name;
    }
    throw InputError(fill(Tr::tr("%1 is not an example. Known: %2."), quoted(name), known.join(", ")));
}

} // namespace mb
